// Filters a field by members, by a condition, and to its top members. All three can hold at once, on each level.
import { button, field, segmented, select } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { fill, h } from '../../shared/dom.js';
import { memberPicker } from '../../shared/member-picker.js';
import { setFilters } from '../model/edits.js';
import { allItems, sameField } from '../model/report.js';
import { conditionForm, rankingForm } from './filter-forms.js';

/** @typedef {import('../model/report.js').Filter} Filter @typedef {'members' | 'condition' | 'ranking'} Kind */

/** @type {{value: Kind, label: string}[]} */
const KINDS = [{ value: 'members', label: 'Members' }, { value: 'condition', label: 'Condition' }, { value: 'ranking', label: 'Top N' }];

/** The form that can show a filter. Other programs can write filters that none can; those are kept. @param {Filter} filter */
function kindOf({ members, query, quantity }) {
  if ([members, query, quantity].filter((part) => part !== undefined).length !== 1) return undefined;
  if (members) return members.every((path) => path.length === 1) ? 'members' : undefined;
  return query ? (Object.keys(query).length === 1 ? 'condition' : undefined) : 'ranking';
}

/** @param {import('../workspace.js').Workspace} workspace @param {import('../model/report.js').AxisItem} target @param {number} [startDepth] */
export function openFilterDialog(workspace, target, startDepth) {
  const { catalog, slice, index, context } = workspace;
  const item = allItems(slice).find((each) => sameField(each, target)) ?? target;
  const levels = catalog.levels(item);
  const filters = item.filter ?? [];
  /** @param {Filter} filter */
  const depthOf = (filter) => Math.max(0, levels.findIndex(({ name }) => name === filter.level));
  /** @type {Map<string, import('./filter-forms.js').FilterForm & {depth: number, replaces?: Filter}>} */
  const forms = new Map();
  const holder = h('div', { class: 'filter-form' });
  let depth = startDepth ?? (filters[0] ? depthOf(filters[0]) : 0);
  /** @type {Kind} */
  let kind = filters.filter((filter) => depthOf(filter) === depth).map(kindOf)[0] ?? 'members';

  /** @param {Filter | undefined} filter @returns {import('./filter-forms.js').FilterForm} */
  function membersForm(filter) {
    const picker = memberPicker({
      index, viewAs: context.viewAs, request: catalog.fieldItem(levels[depth].name),
      choice: { members: filter?.members?.map(([member]) => member) ?? [], negation: filter ? Boolean(filter.negation) : true },
    });
    return {
      element: picker.element,
      read() {
        const { members, negation } = picker.choice();
        return negation && members.length === 0 ? undefined : { members: members.map((member) => [member]), negation: negation || undefined };
      },
    };
  }

  function show() {
    const key = `${depth} ${kind}`;
    if (!forms.has(key)) {
      const replaces = filters.find((filter) => depthOf(filter) === depth && kindOf(filter) === kind);
      const nested = depth > 0 || slice.rows.indexOf(item) > 0 || slice.columns.indexOf(item) > 0;
      const form = kind === 'members' ? membersForm(replaces)
        : kind === 'condition' ? conditionForm(workspace, levels[depth], replaces, nested) : rankingForm(workspace, replaces, nested);
      forms.set(key, { ...form, depth, replaces });
    }
    fill(holder, forms.get(key)?.element);
  }

  /** @param {Filter[]} chosen */
  const apply = (chosen) => workspace.changeSlice((draft) => setFilters(draft, item, chosen));
  const levelChoice = select(levels.map(({ caption }, at) => [String(at), caption]), { value: String(depth) });
  levelChoice.addEventListener('change', () => {
    depth = Number(levelChoice.value);
    show();
  });
  show();
  const dialog = openDialog({
    title: `Filter ${catalog.caption(item)}`,
    body: [
      levels.length > 1 && field('Level', levelChoice),
      segmented('Kind of filter', KINDS, kind, (value) => {
        kind = value;
        show();
      }),
      holder,
    ],
    footer: filters.length > 0 && button('Clear the filter', { kind: 'ghost', onclick() {
      apply([]);
      dialog.close();
    } }),
    submitLabel: 'Apply',
    onSubmit() {
      const edited = [...forms.values()];
      const made = edited.flatMap((form) => {
        const filter = form.read();
        return filter ? [{ level: form.depth > 0 ? levels[form.depth].name : undefined, ...filter }] : [];
      });
      apply([...filters.filter((filter) => !edited.some(({ replaces }) => replaces === filter)), ...made]);
    },
  });
}
