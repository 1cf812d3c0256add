// What a click, a key or a menu does on a cell of the pivot.
import { copyText } from '../../shared/controls.js';
import { openMenu } from '../../shared/menu.js';
import { openFilterDialog } from '../dialogs/filter.js';
import { openFormatDialog } from '../dialogs/format.js';
import { openMember, setFilters } from '../model/edits.js';
import { referenceTo, same, SORT_KEY } from '../model/report.js';
import { sortEntries } from '../panels/chip-menus.js';
import { sortOf } from './pivot-cells.js';
import { isOpen, stepsTo } from './pivot-data.js';
import { drillThrough } from './records-view.js';

/**
 * @typedef {import('../workspace.js').Workspace} Workspace
 * @typedef {import('./pivot-data.js').Header} Header
 * @typedef {import('../model/report.js').Side} Side
 * @typedef {import('../model/report.js').Tuple} Tuple
 * @typedef {import('../model/report.js').Measure} Measure
 * @typedef {import('../../shared/menu.js').MenuEntry} MenuEntry
 */

/** @param {Workspace} workspace @param {Side} side @param {Header} header */
function toggle(workspace, side, header) {
  const way = isOpen(header) ? null : header.canExpand ? 'expands' : 'drills';
  if (way !== 'drills' || header.canDrill) workspace.changeSlice((slice) => openMember(slice, side, header.tuple, way));
}

/** @param {Workspace} workspace @param {Side} side the axis to order @param {Tuple} tuple @param {Measure} measure @param {string} [type] */
function sortByValue(workspace, side, tuple, measure, type) {
  workspace.changeSlice((slice) => (slice.sorting[SORT_KEY[side]] = type ? { type, tuple, measure: referenceTo(measure) } : undefined));
}

/** @param {Workspace} workspace @param {Side} side @param {Tuple} tuple @param {Measure} measure @returns {MenuEntry[]} */
function valueSortEntries(workspace, side, tuple, measure) {
  return workspace.slice[side].length === 0 ? [] : [
    { label: `Sort ${side}, largest first`, icon: side === 'rows' ? 'arrow-down' : 'arrow-right', action: () => sortByValue(workspace, side, tuple, measure, 'desc') },
    { label: `Sort ${side}, smallest first`, icon: side === 'rows' ? 'arrow-up' : 'arrow-left', action: () => sortByValue(workspace, side, tuple, measure, 'asc') },
  ];
}

/** @param {Workspace} workspace @param {Side} side @param {Header} header @returns {MenuEntry[]} */
function memberEntries(workspace, side, header) {
  const { catalog } = workspace;
  const { tuple } = header;
  const items = workspace.slice[side];
  const [item, path] = [items[tuple.length - 1], tuple[tuple.length - 1]];
  const levels = catalog.levels(item);
  const steps = stepsTo(catalog, items, tuple);
  const filters = item.filter ?? [];
  /** @param {Tuple} target @param {'expands' | 'drills' | null} way */
  const opening = (target, way) => () => workspace.changeSlice((slice) => openMember(slice, side, target, way));
  /** @param {import('../model/report.js').Filter[]} all */
  const filtering = (all) => () => workspace.changeSlice((slice) => setFilters(slice, item, all));
  /** @param {number} depth */
  const level = (depth) => (depth > 0 ? levels[depth].name : undefined);
  /** @param {import('../model/report.js').Filter} filter @param {number} depth */
  const listsAt = (filter, depth) => Boolean(filter.members) && (filter.level ?? levels[0].name) === levels[depth].name;
  const only = [
    ...filters.filter((filter) => !path.some((_, depth) => listsAt(filter, depth))),
    ...path.map((member, depth) => ({ level: level(depth), members: [[member]] })),
  ];
  const { members = [], negation = true } = filters.find((filter) => listsAt(filter, 0)) ?? {};
  const without = [
    ...filters.filter((filter) => !listsAt(filter, 0)),
    { members: negation ? [...members, path] : members.filter(([member]) => member !== path[0]), negation },
  ];
  return [
    { heading: steps[steps.length - 1].text },
    isOpen(header) && { label: 'Collapse', icon: 'collapse', action: opening(tuple, null) },
    header.canDrill && !header.drilled && { label: `Drill down to ${levels[path.length].caption}`, icon: 'hierarchy', action: opening(tuple, 'drills') },
    header.canExpand && !header.expanded && { label: `Expand by ${catalog.caption(items[tuple.length])}`, icon: 'expand', action: opening(tuple, 'expands') },
    path.length > 1 && { label: `Drill up to ${levels[path.length - 2].caption}`, icon: 'arrow-up', action: opening(steps[steps.length - 2].tuple, null) },
    '-',
    { label: 'Keep only this', icon: 'check', action: filtering(only) },
    path.length === 1 && { label: 'Leave this out', icon: 'close', action: filtering(without) },
    { label: `Filter ${levels[path.length - 1].caption}…`, icon: 'filter', action: () => openFilterDialog(workspace, item, path.length - 1) },
    '-',
  ];
}

/** @param {Workspace} workspace @returns {MenuEntry[]} */
function cornerEntries(workspace) {
  return workspace.slice.rows.flatMap((item) => /** @type {MenuEntry[]} */ ([
    { heading: workspace.catalog.caption(item) },
    ...sortEntries(workspace, 'rows', item),
    { label: 'Filter…', icon: 'filter', action: () => openFilterDialog(workspace, item) },
    '-',
  ]));
}

/**
 * @param {Workspace} workspace @param {import('./pivot-source.js').PivotSource} source
 * @returns {import('../grid/grid.js').GridModel['act']}
 */
export function pivotActions(workspace, source) {
  return ({ row, column }, action, event, element) => {
    const position = Math.floor(column / source.measures.length);
    const measure = source.measures[Math.max(0, column) % source.measures.length];
    const hasRow = row >= 0 && row < source.totals.rows;
    const hasColumn = column >= 0 && position < source.totals.columns;
    const left = hasRow ? source.header('rows', row) : undefined;
    let above = hasColumn ? source.header('columns', position) : undefined;
    if ((hasRow && !left) || (hasColumn && !above)) return;
    // A header cell may stand for a member further up, which is then open.
    const step = above && stepsTo(workspace.catalog, workspace.slice.columns, above.tuple).slice(0, -1)[Number(element.getAttribute('data-depth') ?? NaN)];
    if (step) above = { tuple: step.tuple, depth: 0, canExpand: false, canDrill: false, expanded: true, drilled: false };
    const target = { row: left?.tuple ?? [], column: above?.tuple ?? [] };
    /** @type {MenuEntry} */
    const showRows = { label: 'Show the rows', icon: 'list', action: () => drillThrough(workspace, target) };
    /** @param {MenuEntry[]} entries */
    const menu = (entries) => entries.length > 0 && openMenu(event.type === 'contextmenu' ? event : element, entries);

    if (row >= 0 && column >= 0) {
      const copy = () => copyText(String(source.value(row, position, column % source.measures.length) ?? ''));
      const format = workspace.slice.measures.findIndex((each) => same(each, measure));
      if (action === 'open' || action === 'enter') drillThrough(workspace, target);
      if (action === 'copy') copy();
      if (action !== 'menu') return;
      menu([showRows, { label: 'Copy the value', icon: 'copy', action: copy },
        format >= 0 && { label: 'Number format…', icon: 'number', action: () => openFormatDialog(workspace, format) }, '-',
        ...valueSortEntries(workspace, 'rows', target.column, measure), ...valueSortEntries(workspace, 'columns', target.row, measure)]);
    } else if (row < 0 && column < 0) {
      if (['menu', 'click', 'enter'].includes(action)) menu(cornerEntries(workspace));
    } else {
      const [side, header, across] = row < 0 ? /** @type {const} */ (['columns', above, 'rows']) : /** @type {const} */ (['rows', left, 'columns']);
      const sorts = row < 0 && !element.classList.contains('spanning');
      if (action === 'menu') {
        menu([...(header ? memberEntries(workspace, side, header) : []), ...valueSortEntries(workspace, across, header?.tuple ?? [], measure), '-', showRows]);
      } else if (action === 'copy') {
        copyText(element.textContent ?? '');
      } else if (sorts && (action === 'click' || action === 'enter')) {
        const now = sortOf(source, column);
        if (source.totals.rows > 0) sortByValue(workspace, 'rows', target.column, measure, now === 'desc' ? 'asc' : now ? undefined : 'desc');
      } else if (header && action === 'drill') {
        workspace.changeSlice((slice) => openMember(slice, side, header.tuple, 'drills'));
      } else if (header && ['toggle', 'enter', 'space', 'open'].includes(action) && !(sorts && action === 'open')) {
        toggle(workspace, side, header);
      }
    }
  };
}
