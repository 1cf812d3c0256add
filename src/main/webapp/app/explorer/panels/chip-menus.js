// The menus of the fields and values on the shelves.
import { openFilterDialog } from '../dialogs/filter.js';
import { openFormatDialog } from '../dialogs/format.js';
import { openFormulaDialog } from '../dialogs/formula.js';
import { AGGREGATIONS, RELATIVE } from '../model/catalog.js';
import { changeMeasure, setFilters } from '../model/edits.js';
import { referenceTo, refersTo, sameField, shownMeasures, SORT_KEY } from '../model/report.js';
import { place, placingEntries, takeOff } from './placing.js';

/**
 * @typedef {import('../workspace.js').Workspace} Workspace
 * @typedef {import('../../shared/menu.js').MenuEntry} MenuEntry
 * @typedef {import('./placing.js').Movable & {from: import('./placing.js').Target, position: number}} Placed
 */

/** @param {Workspace} workspace @param {import('../model/report.js').Side} side @param {import('../model/report.js').AxisItem} item @returns {MenuEntry[]} */
export function sortEntries(workspace, side, item) {
  const byValue = workspace.slice.sorting[SORT_KEY[side]];
  /** @param {string} label @param {string} sort */
  const byMember = (label, sort) => ({
    label, checked: !byValue && (item.sort ?? 'asc') === sort,
    action: () => workspace.changeSlice((slice) => {
      slice[side].filter((each) => sameField(each, item)).forEach((each) => (each.sort = sort));
      delete slice.sorting[SORT_KEY[side]];
    }),
  });
  const values = shownMeasures(workspace.slice).flatMap((measure) => [
    { heading: workspace.catalog.measureCaption(measure) },
    ...[['Largest first', 'desc'], ['Smallest first', 'asc']].map(([label, type]) => ({
      label, checked: byValue?.type === type && byValue.tuple.length === 0 && refersTo(byValue.measure, measure),
      action: () => workspace.changeSlice((slice) => (slice.sorting[SORT_KEY[side]] = { type, tuple: [], measure: referenceTo(measure) })),
    })),
  ]);
  return [byMember('Sort ascending', 'asc'), byMember('Sort descending', 'desc'), byMember('Keep the source’s order', 'unsorted'),
    { label: 'Sort by value', icon: byValue ? 'check' : 'none', items: values }];
}

/** @param {Workspace} workspace @param {Placed} placed @param {number[]} positions those of the shelf's chips @returns {MenuEntry[]} */
function movingEntries(workspace, placed, positions) {
  const at = positions.indexOf(placed.position);
  return [
    '-',
    at > 0 && { label: 'Move left', icon: 'arrow-left', action: () => place(workspace, placed, placed.from, positions[at - 1]) },
    at < positions.length - 1 && { label: 'Move right', icon: 'arrow-right', action: () => place(workspace, placed, placed.from, positions[at + 1] + 1) },
    ...(placed.from === 'measures' ? [] : placingEntries(workspace, placed)),
    '-',
    { label: 'Remove', icon: 'close', action: () => workspace.changeSlice((slice) => takeOff(slice, placed)) },
  ];
}

/** @param {Workspace} workspace @param {number} position @returns {MenuEntry[]} */
function measureEntries(workspace, position) {
  const { catalog, slice } = workspace;
  const measure = slice.measures[position];
  const isFormula = measure.formula !== undefined;
  const isNamed = catalog.measures.some(({ name }) => name === measure.uniqueName) && (measure.aggregation === 'none' || !catalog.fields.has(measure.uniqueName));
  const ofFormula = measure.individual ? Object.keys(AGGREGATIONS) : [];
  const allowed = isFormula ? ofFormula : isNamed ? RELATIVE : catalog.field(measure.uniqueName).aggregations;
  const current = measure.aggregation ?? 'sum';
  /** @param {Partial<import('../model/report.js').Measure>} changes */
  const changing = (changes) => () => workspace.changeSlice((draft) => changeMeasure(draft, position, changes));
  /** A name or a format that was chosen for one aggregation would mislead on another. @param {string} aggregation @param {string} [label] */
  const entry = (aggregation, label = AGGREGATIONS[aggregation][0]) => ({
    label, checked: current === aggregation,
    action: changing(current === aggregation ? {} : { aggregation, format: undefined, caption: isFormula ? measure.caption : undefined }),
  });
  const offered = Object.keys(AGGREGATIONS).filter((name) => allowed.includes(name));
  const [plain, relative] = [offered.filter((name) => !RELATIVE.includes(name)), offered.filter((name) => RELATIVE.includes(name))];
  const runs = ['difference', '%difference', 'runningtotals'].includes(current) && slice.rows.length > 0 && slice.columns.length > 0;
  return [
    isFormula && { label: 'Edit the formula…', icon: 'formula', action: () => openFormulaDialog(workspace, position) },
    isNamed && entry('none', 'As it is defined'),
    ...plain.slice(0, 7).map((name) => entry(name)),
    plain.length > 7 && { label: 'More aggregations', icon: plain.indexOf(current) >= 7 ? 'check' : 'none', items: plain.slice(7).map((name) => entry(name)) },
    relative.length > 0 && { label: 'Show as', icon: relative.includes(current) ? 'check' : 'none', items: relative.map((name) => entry(name)) },
    '-',
    runs && { label: 'Down the rows', checked: measure.axis !== 'columns', action: changing({ axis: 'rows' }) },
    runs && { label: 'Across the columns', checked: measure.axis === 'columns', action: changing({ axis: 'columns' }) },
    '-',
    { label: 'Name and number format…', icon: 'number', action: () => openFormatDialog(workspace, position) },
  ];
}

/** @param {Workspace} workspace @param {Placed} placed @param {number[]} positions @returns {MenuEntry[]} */
export function chipEntries(workspace, placed, positions) {
  const { from, position } = placed;
  if (from === 'measures') return [...measureEntries(workspace, position), ...movingEntries(workspace, placed, positions)];
  const item = workspace.slice[from][position];
  return [
    { label: 'Filter…', icon: 'filter', action: () => openFilterDialog(workspace, item) },
    item.filter && { label: 'Clear the filter', action: () => workspace.changeSlice((slice) => setFilters(slice, item, [])) },
    '-',
    ...(from === 'reportFilters' ? [] : sortEntries(workspace, from, item)),
    ...movingEntries(workspace, placed, positions),
  ];
}
