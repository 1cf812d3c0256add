// A list of a field's members to tick, which searches on the server and reads on as it is scrolled.
import { api, isAborted, latestOnly, path } from './api.js';
import { button, checkbox, searchBox } from './controls.js';
import { classes, debounce, fill, h, plural } from './dom.js';
import { emptyState, errorState, loadingState } from './states.js';

/** @typedef {string | number | boolean | null} Member */
/** @typedef {{members: Member[], negation: boolean}} Choice the ticked members or, with negation, the unticked */

const PAGE = 100;
const MOST_MATCHES = 1000;

/**
 * @param {object} options
 * @param {string} options.index
 * @param {Record<string, unknown>} options.request names the field, as for the members route
 * @param {Choice} options.choice
 * @param {boolean} [options.listOnly] never negates, so that the choice is always a list of the ticked members
 * @param {import('./api.js').ViewAs | null} [options.viewAs]
 * @param {(choice: Choice) => void} [options.onChange]
 * @returns {{element: HTMLElement, choice: () => Choice}}
 */
export function memberPicker({ index, request, choice, listOnly, viewAs, onChange }) {
  const listed = new Set(choice.members);
  const nextSignal = latestOnly();
  const list = h('div', { class: 'picker-list', role: 'group', 'aria-label': 'Members' });
  const summary = h('span', { class: 'hint grow', role: 'status' });
  const all = button('Select all', { kind: 'ghost small', hidden: listOnly, onclick: () => reset(true, []) });
  const matches = button('Select only these', { kind: 'ghost small', hidden: true, onclick: selectMatches });
  const more = button('Show more', { kind: 'ghost small', onclick: () => load(boxes.size) });
  /** @type {Map<Member, HTMLInputElement>} */
  const boxes = new Map();
  let negation = choice.negation;
  let search = '';
  let total = 0;
  const current = () => ({ members: [...listed], negation });

  /** @param {number} offset @param {number} limit */
  const read = (offset, limit) => api('POST', path`indexes/${index}/members`, {
    body: { ...request, search: search || undefined, window: { offset, limit } }, signal: nextSignal(), viewAs,
  });

  function describe() {
    const count = listed.size.toLocaleString();
    const ticked = negation ? (listed.size ? `all but ${count} selected` : 'all selected') : `${count} selected`;
    summary.textContent = `${search ? plural(total, 'match', 'matches') : plural(total, 'member')}, ${ticked}`;
  }

  function changed() {
    describe();
    onChange?.(current());
  }

  /** @param {boolean} negated @param {Member[]} members */
  function reset(negated, members) {
    negation = negated;
    listed.clear();
    members.forEach((member) => listed.add(member));
    boxes.forEach((box, member) => (box.checked = listed.has(member) !== negation));
    changed();
  }

  async function selectMatches() {
    try {
      const answer = await read(0, MOST_MATCHES);
      reset(false, answer.members.map((/** @type {{path: Member[]}} */ found) => found.path.at(-1)));
    } catch (error) {
      if (!isAborted(error)) fill(list, errorState('The members could not be read', error, () => load(0)));
    }
  }

  /** @param {{path: Member[], caption: string, count: number}} found */
  function row(found) {
    const member = found.path[found.path.length - 1];
    const element = checkbox([
      h('span', { class: classes('grow truncate', member === null && 'blank'), title: found.caption }, found.caption),
      h('span', { class: 'hint number', title: plural(found.count, 'row'), 'aria-hidden': true }, found.count.toLocaleString()),
    ], listed.has(member) !== negation, (checked) => {
      if (checked === negation) listed.delete(member);
      else listed.add(member);
      changed();
    });
    boxes.set(member, /** @type {HTMLInputElement} */ (element.firstChild));
    return element;
  }

  /** @param {number} offset */
  async function load(offset) {
    more.disabled = true;
    try {
      const answer = await read(offset, PAGE);
      if (offset === 0) {
        boxes.clear();
        fill(list, answer.total === 0 && emptyState('search', 'No members', search ? 'None contains this text.' : 'This field has no rows.'));
        list.scrollTop = 0;
      }
      total = answer.total;
      list.append(...answer.members.map(row), more);
      more.hidden = boxes.size >= total;
      more.disabled = false;
      matches.hidden = !search || total === 0 || total > MOST_MATCHES;
      all.hidden = Boolean(listOnly) || !matches.hidden;
      describe();
    } catch (error) {
      if (!isAborted(error)) fill(list, errorState('The members could not be read', error, () => load(0)));
    }
  }

  list.addEventListener('scroll', () => {
    if (!more.hidden && !more.disabled && list.scrollTop + 2 * list.clientHeight > list.scrollHeight) load(boxes.size);
  });
  const searchSoon = debounce(() => load(0));
  const finder = searchBox('Search members', (text) => {
    search = text;
    more.disabled = true;
    matches.hidden = true;
    searchSoon();
  });
  fill(list, loadingState('Reading the members…'));
  load(0);
  const none = button('Select none', { kind: 'ghost small', onclick: () => reset(false, []) });
  return { element: h('div', { class: 'picker' }, finder, list, h('div', { class: 'row' }, summary, all, matches, none)), choice: current };
}
