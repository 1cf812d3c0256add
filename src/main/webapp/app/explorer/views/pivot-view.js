// The pivot table.
import { button, iconButton } from '../../shared/controls.js';
import { h, plural, refill } from '../../shared/dom.js';
import { openMenu } from '../../shared/menu.js';
import { emptyState } from '../../shared/states.js';
import { exportEntries } from '../download.js';
import { Grid } from '../grid/grid.js';
import { openAll, swapAxes } from '../model/edits.js';
import { activeMeasures, pivotRequest, same } from '../model/report.js';
import { pivotActions } from './pivot-actions.js';
import { headerRowCount, pivotHeader, pivotLayout, pivotRow } from './pivot-cells.js';
import { pivotTitle } from './pivot-data.js';
import { PivotSource } from './pivot-source.js';
import { Stage } from './stage.js';

/** @typedef {import('../workspace.js').Workspace} Workspace */

/** @param {Workspace} workspace */
export function pivotExports(workspace) {
  return exportEntries(workspace, 'The whole pivot', { ...pivotRequest(workspace.report), content: 'pivot', totals: workspace.report.totals });
}

/** @param {Workspace} workspace */
export function swapButton(workspace) {
  return iconButton('swap', 'Swap rows and columns', { 'data-key': 'swap', onclick: () => workspace.changeSlice(swapAxes) });
}

/** @param {Workspace} workspace @param {MouseEvent} event */
function openOptions(workspace, event) {
  const { catalog, slice, report } = workspace;
  /** @param {string} label @param {'totals' | 'subtotals'} key */
  const option = (label, key) => ({ label, checked: report[key], action: () => workspace.change((draft) => (draft[key] = !draft[key])) });
  /** @param {'expands' | 'drills' | null} way */
  const opening = (way) => () => workspace.changeSlice((draft) => openAll(draft, way));
  openMenu(event, [
    { label: 'Expand all fields', icon: 'expand', disabled: slice.rows.length < 2 && slice.columns.length < 2, action: opening('expands') },
    { label: 'Drill down all levels', icon: 'hierarchy', disabled: ![...slice.rows, ...slice.columns].some((item) => catalog.hierarchy(item)), action: opening('drills') },
    { label: 'Collapse all', icon: 'collapse', action: opening(null) },
    '-',
    option('Grand totals', 'totals'),
    option('Subtotals of rows', 'subtotals'),
  ]);
}

/** @param {Workspace} workspace @param {AbortSignal} signal @returns {import('./stage.js').View} */
export function pivotView(workspace, signal) {
  const grid = new Grid({ role: 'treegrid', 'aria-label': 'Pivot table', 'aria-readonly': true }, signal);
  const stage = new Stage(workspace, grid.element, signal);
  const bar = h('div', { class: 'view-bar' });
  const status = h('span', { role: 'status' });
  /** @type {PivotSource | undefined} */
  let shown;
  let asked = '';

  /** @param {import('../model/report.js').Slice | undefined} slice @param {'rows' | 'columns'} side */
  const order = (slice, side) => slice && [slice[side], slice.reportFilters, slice.sorting[side === 'rows' ? 'column' : 'row']];

  /** @param {AbortSignal} running */
  async function load(running) {
    const { slice } = workspace;
    status.textContent = '';
    if (!slice.rows.length && !slice.columns.length && !activeMeasures(slice).length) {
      return stage.cover(emptyState('table', 'Build a pivot', 'Drag fields to Rows, Columns and Values, or click a field to choose where it goes.'));
    }
    const source = new PivotSource(workspace, running);
    const before = shown?.report.slice;
    const rewind = { rows: !same(order(before, 'rows'), order(slice, 'rows')), columns: !same(order(before, 'columns'), order(slice, 'columns')) };
    const range = { ...grid.range, ...(rewind.rows && { firstRow: 0, lastRow: 0 }), ...(rewind.columns && { firstColumn: 0, lastColumn: 0 }) };
    await source.blocks.load(source.keys(range, false)[0]);
    const { rows, columns } = source.totals;
    if ((slice.rows.length > 0 && rows === 0) || (slice.columns.length > 0 && columns === 0)) return stage.showNoRows();
    shown = source;
    source.report = workspace.report;
    source.blocks.onLoad = () => grid.refresh();
    source.blocks.onError = (error) => stage.fail(error);
    const act = pivotActions(workspace, source);
    stage.cover(null);
    grid.show({
      rowCount: rows,
      get headerRows() { return headerRowCount(source); },
      get hasFooter() { return source.report.totals || rows === 0; },
      layout: (width) => pivotLayout(source, width),
      need: (visible) => source.blocks.want(source.keys(visible)),
      header: (visible, layout) => pivotHeader(source, visible, layout),
      row: (row, visible, layout) => pivotRow(source, row, visible, layout),
      // While the next answer is on its way, the cells still fit the report only if its fields and values are the same.
      act: (...parts) => same(fieldsOf(source.report.slice), fieldsOf(workspace.slice)) && act(...parts),
    }, rewind);
    status.textContent = [rows && plural(rows, 'row'), columns && plural(columns, 'column')].filter(Boolean).join(' × ');
  }

  /** @param {import('../model/report.js').Slice} slice */
  const fieldsOf = ({ rows, columns, measures }) => [rows, columns, measures];

  function update() {
    const { report } = workspace;
    refill(bar,
      h('h2', { class: 'grow truncate' }, pivotTitle(workspace)),
      button('Heat map', { icon: 'heat', kind: 'ghost compact', 'data-key': 'heat', 'aria-label': 'Heat map', 'aria-pressed': report.heatMap, onclick: () => workspace.change((draft) => (draft.heatMap = !draft.heatMap)) }),
      swapButton(workspace),
      iconButton('settings', 'Totals and expanding', { 'data-key': 'options', 'aria-haspopup': 'menu', onclick: (event) => openOptions(workspace, event) }));
    const request = JSON.stringify([report.slice, report.formats]);
    if (request !== asked) {
      asked = request;
      stage.run(load);
    } else if (shown && same(shown.report.slice, report.slice)) {
      shown.report = report;
      grid.refresh();
    }
  }

  const hint = h('span', { class: 'view-hint' }, 'Double-click a value to see its rows. Right-click for more.');
  return {
    element: h('div', { class: 'view' }, bar, stage.element, h('div', { class: 'view-status' }, status, hint)),
    update,
    exports: () => pivotExports(workspace),
  };
}
