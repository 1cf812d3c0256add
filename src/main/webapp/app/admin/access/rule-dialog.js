// The dialogs that limit a role's rows and hide its fields.
import { button, checkbox, field, input, searchBox, segmented, select } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { fill, h } from '../../shared/dom.js';
import { memberPicker } from '../../shared/member-picker.js';
import { notice } from '../../shared/states.js';
import { isNumber } from '../indexes/names.js';
import { mistake } from '../parts/form.js';
import { someOf } from '../parts/format.js';
import { chip } from '../parts/layout.js';
import { memberLabel } from './rules.js';

/**
 * @typedef {import('./rules.js').Rule} Rule
 * @typedef {import('../types.js').Member} Member
 * @typedef {Awaited<ReturnType<import('./fields.js').FieldSource>>} Known
 */

const MOST_CHIPS = 60;

/** A typed member as its field's type has it. A number that a browser would round stays text. @param {string} text @param {string} [type] */
function typedMember(text, type = 'string') {
  if (type === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return isNumber(type) && String(Number(text)) === text && text.length <= 15 && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Ticks members of the data, or takes typed ones, which need not be there yet. @param {Member[]} initial */
function membersEditor(initial) {
  let members = [...initial];
  /** @type {import('./fields.js').Field | undefined} */
  let chosenField;
  const [pickerPlace, chosen] = [h('div'), h('div', { class: 'admin-chips access-chosen', role: 'group', 'aria-label': 'Chosen members' })];
  const typed = input({ 'aria-label': 'Another member', placeholder: 'Type one that is not listed' });

  function drawChosen() {
    fill(chosen,
      members.slice(0, MOST_CHIPS).map((member) => chip(memberLabel(member), () => {
        replace(members.filter((each) => each !== member));
        typed.focus();
      })),
      members.length > MOST_CHIPS && h('span', { class: 'hint' }, `and ${(members.length - MOST_CHIPS).toLocaleString()} more`),
      members.length === 0 && h('span', { class: 'hint' }, 'None yet.'));
  }

  /** @param {Member[]} all */
  function replace(all) {
    members = [...new Set(all)];
    drawChosen();
    const index = chosenField?.listedBy[0];
    fill(pickerPlace, chosenField && index !== undefined
      ? memberPicker({
        index, request: { uniqueName: chosenField.name, hierarchy: false }, choice: { members, negation: false }, listOnly: true,
        onChange(choice) {
          members = choice.members;
          drawChosen();
        },
      }).element
      : h('p', { class: 'access-unlisted muted' }, 'The members are listed here for a field that is loaded and not hidden. Others can be typed.'));
  }

  function addTyped() {
    if (typed.value.trim()) replace([...members, typedMember(typed.value.trim(), chosenField?.type)]);
    typed.value = '';
  }

  typed.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    addTyped();
  });
  return {
    element: h('div', { class: 'access-members' }, pickerPlace,
      h('div', { class: 'stack' }, h('div', { class: 'row' }, typed, button('Add', { onclick: addTyped })), h('span', { class: 'eyebrow' }, 'Chosen'), chosen)),
    /** @param {import('./fields.js').Field | undefined} next @param {boolean} keep */
    setField(next, keep) {
      chosenField = next;
      replace(keep ? members : []);
    },
    read() {
      addTyped();
      return members;
    },
  };
}

/** @param {string} title of the entry @param {Known} known @param {Rule | undefined} rule @param {(rule: Rule) => void} apply */
export function openRuleDialog(title, { fields, indexes }, rule, apply) {
  const names = [...new Set([...fields.filter((each) => !each.isMeasure).map((each) => each.name), ...(rule ? [rule.field] : [])])];
  const value = rule?.field ?? fields.find((each) => each.type === 'string' && !each.isMeasure)?.name ?? names[0] ?? '';
  const name = fields.length ? select(names.map((each) => [each, each]), { value }) : input({ value });
  const way = select([['Include', 'is one of'], ['Exclude', 'is none of']], { value: rule?.way ?? 'Include' });
  const fromCaller = rule && !Array.isArray(rule.members) ? rule.members.Attribute : undefined;
  const attribute = input({ value: fromCaller ?? '', placeholder: 'tenant' });
  const attributeField = field('Attribute', attribute, 'A claim of the caller’s JWT, or an attribute of its user or token. $name is its name. A caller without the attribute sees no rows.');
  const list = membersEditor(rule && Array.isArray(rule.members) ? rule.members : []);
  const lacking = h('div', { class: 'admin-region' });
  const origin = segmented('Where the members come from', [{ value: 'list', label: 'These members' }, { value: 'caller', label: 'An attribute of the caller' }],
    fromCaller === undefined ? 'list' : 'caller', (chosen) => showOrigin(chosen === 'caller'));

  /** @param {boolean} caller */
  function showOrigin(caller) {
    attributeField.hidden = !caller;
    list.element.hidden = caller;
  }

  /** @param {boolean} keep */
  function showField(keep) {
    const found = fields.find((each) => each.name === name.value);
    const without = indexes.filter((index) => !found?.indexes.includes(index));
    fill(lacking, without.length > 0 && notice('warning', `This field is not in ${someOf(without)}, so the role will be denied ${without.length > 1 ? 'those indexes' : 'that index'}.`));
    list.setField(found, keep);
  }

  if (fields.length) name.addEventListener('change', () => showField(false));
  showOrigin(fromCaller !== undefined);
  showField(true);
  openDialog({
    title: rule ? 'Change the row filter' : 'Add a row filter',
    subtitle: title,
    size: 'wide',
    submitLabel: 'Apply',
    body: [h('div', { class: 'columns' }, field('Allow rows whose', name), field('Condition', way)), lacking, h('div', null, origin), list.element, attributeField],
    onSubmit() {
      if (!name.value) throw mistake(name, 'Give the name of a field.');
      if (list.element.hidden && !attribute.value.trim()) throw mistake(attribute, 'Give the name of an attribute.');
      const members = list.element.hidden ? { Attribute: attribute.value.trim() } : list.read();
      if (Array.isArray(members) && members.length === 0) throw new Error('Choose at least one member.');
      apply({ field: name.value, way: way.value === 'Include' ? 'Include' : 'Exclude', members });
    },
  });
}

/** @param {string} title of the entry @param {Known} known @param {string[]} hidden @param {(hidden: string[]) => void} apply */
export function openHiddenDialog(title, { fields, indexes }, hidden, apply) {
  const chosen = new Set(hidden);
  const typed = input();
  const rows = [...new Set([...fields.map((each) => each.name), ...hidden])].map((name) => {
    const found = fields.find((each) => each.name === name);
    const without = indexes.filter((index) => !found?.indexes.includes(index));
    const note = without.length ? `not in ${someOf(without, 1)}` : found?.isMeasure && 'measure';
    const label = [h('span', { class: 'grow truncate' }, name), note && h('span', { class: 'hint truncate' }, note)];
    return { name, element: checkbox(label, chosen.has(name), (checked) => (checked ? chosen.add(name) : chosen.delete(name))) };
  });
  openDialog({
    title: 'Hide fields',
    subtitle: title,
    submitLabel: 'Apply',
    body: [
      rows.length > 0 && h('div', { class: 'picker' },
        searchBox('Search fields', (text) => rows.forEach(({ name, element }) => (element.hidden = !name.toLowerCase().includes(text.toLowerCase())))),
        h('div', { class: 'picker-list', role: 'group', 'aria-label': 'Fields to hide' }, rows.map((row) => row.element))),
      fields.length === 0 && field('Field', typed, 'The index is not loaded, so type the field’s name.'),
      h('p', { class: 'hint' }, 'What is computed from a hidden field is hidden too. An index that lacks one of these fields is denied to the role.'),
    ],
    onSubmit: () => apply([...(typed.value.trim() ? chosen.add(typed.value.trim()) : chosen)]),
  });
}
