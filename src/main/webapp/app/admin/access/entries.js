// What a role allows of each index: its row filters and hidden fields.
import { button, iconButton } from '../../shared/controls.js';
import { focusKey, h, refill } from '../../shared/dom.js';
import { openMenu } from '../../shared/menu.js';
import { emptyState } from '../../shared/states.js';
import { badge, chip, chips, facts, named, padded, panel } from '../parts/layout.js';
import { attempt } from '../parts/loading.js';
import { fieldSource } from './fields.js';
import { openHiddenDialog, openRuleDialog } from './rule-dialog.js';
import { entryTitle, EVERY_INDEX, memberLabel, ruleVerb } from './rules.js';

/**
 * @typedef {import('./rules.js').Entry} Entry
 * @typedef {import('./rules.js').Rule} Rule
 */

const MOST_CHIPS = 20;

/**
 * @param {Entry[]} entries which it changes in place
 * @param {{statuses: import('../types.js').Status[], readOnly: boolean, signal: AbortSignal, onChange: () => void}} options
 */
export function entriesPanel(entries, { statuses, readOnly, signal, onChange }) {
  const list = h('div', { class: 'access-entries' });
  const fieldsOf = fieldSource(statuses, () => entries.map((entry) => entry.index), signal);
  const add = button('Allow an index', { icon: 'plus', 'aria-haspopup': 'menu', onclick: chooseIndex });

  /** @param {string} [focus] the key of the control that takes the place of one that has gone */
  function changed(focus) {
    draw();
    if (focus) focusKey(list, focus);
    onChange();
  }

  /** @param {MouseEvent} event */
  function chooseIndex(event) {
    /** @param {string} index @param {string} label */
    const item = (index, label) => ({ label, disabled: entries.some((entry) => entry.index === index), action: () => allow(index) });
    openMenu(event, [item(EVERY_INDEX, 'Every index, also later ones'), '-', ...statuses.map(({ name }) => item(name, name))]);
  }

  /** A named entry replaces the one for every index, so it starts with the same limits and widens nothing unasked. @param {string} index */
  function allow(index) {
    const { rules = [], hidden = [] } = structuredClone(entries.find((entry) => entry.index === EVERY_INDEX)) ?? {};
    entries.push({ index, rules, hidden });
    changed(`rule:${index}:new`);
  }

  /** @param {Entry} entry @param {number} at the rule's place, or the length of the list for a new one */
  function editRule(entry, at) {
    attempt(async () => openRuleDialog(entryTitle(entry, entries), await fieldsOf(entry.index), entry.rules[at], (rule) => {
      entry.rules[at] = rule;
      changed();
    }));
  }

  /** @param {Entry} entry */
  function editHidden(entry) {
    attempt(async () => openHiddenDialog(entryTitle(entry, entries), await fieldsOf(entry.index), entry.hidden, (hidden) => {
      entry.hidden = hidden;
      changed();
    }));
  }

  /** @param {Entry} entry @param {Rule} rule @param {number} at */
  function drawRule(entry, rule, at) {
    const members = Array.isArray(rule.members) ? rule.members : [];
    const remove = () => {
      entry.rules.splice(at, 1);
      changed(`rule:${entry.index}:new`);
    };
    return h('div', { class: 'access-rule' },
      h('div', { class: 'admin-chips grow' }, at > 0 && h('span', { class: 'muted' }, 'and'), h('strong', null, rule.field), h('span', { class: 'muted' }, ruleVerb(rule)),
        members.slice(0, MOST_CHIPS).map((member) => chip(memberLabel(member))),
        members.length > MOST_CHIPS && h('span', { class: 'muted' }, `and ${(members.length - MOST_CHIPS).toLocaleString()} more`)),
      !readOnly && [
        iconButton('edit', `Change the filter on ${rule.field}`, { kind: 'small', 'data-key': `rule:${entry.index}:${at}`, onclick: () => editRule(entry, at) }),
        iconButton('close', `Remove the filter on ${rule.field}`, { kind: 'small', onclick: remove }),
      ]);
  }

  /** @param {Entry} entry */
  function drawEntry(entry) {
    const { index, rules, hidden } = entry;
    const title = entryTitle(entry, entries);
    const isEvery = index === EVERY_INDEX;
    const replaces = !isEvery && entries.some((each) => each.index === EVERY_INDEX);
    const remove = () => {
      entries.splice(entries.indexOf(entry), 1);
      changed();
      add.focus();
    };
    const element = padded(
      h('div', { class: 'row' },
        named(isEvery ? 'list' : 'database', title, { about: isEvery ? 'Also those that are added later' : replaces && 'Only this entry holds here. Without it, the one for every other index would.' }),
        !isEvery && !statuses.some(({ name }) => name === index) && badge('No such index', 'warning', 'alert'),
        h('span', { class: 'grow' }),
        !readOnly && iconButton('trash', `Remove ${title} from the role`, { onclick: remove })),
      facts([
        ['Rows', h('div', { class: 'access-rules' }, rules.map((rule, at) => drawRule(entry, rule, at)),
          h('div', { class: 'admin-chips' }, rules.length === 0 && 'All rows',
            !readOnly && button('Add a row filter', { icon: 'filter', kind: 'ghost small access-action', 'data-key': `rule:${index}:new`, onclick: () => editRule(entry, rules.length) })))],
        ['Fields', chips([hidden.length ? 'All but' : 'All fields', ...hidden.map((name) => chip(name)),
          !readOnly && button('Hide fields', { icon: 'eye', kind: 'ghost small access-action', 'data-key': `hidden:${index}`, onclick: () => editHidden(entry) })])],
      ]));
    element.setAttribute('role', 'group');
    element.setAttribute('aria-label', title);
    return element;
  }

  function draw() {
    refill(list, entries.length ? entries.map(drawEntry) : emptyState('lock', 'No index is allowed', 'Callers with only this role see nothing.'));
  }

  draw();
  return panel('Indexes', { about: 'A row must pass all the filters of its index.', actions: !readOnly && add }, list);
}
