// Source rows: the flat view, and the rows behind a cell.
import { button, checkbox, searchBox } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { debounce, h, plural } from '../../shared/dom.js';
import { openMenu } from '../../shared/menu.js';
import { emptyState } from '../../shared/states.js';
import { openFilterDialog } from '../dialogs/filter.js';
import { exportEntries } from '../download.js';
import { Grid } from '../grid/grid.js';
import { stepsTo } from './pivot-data.js';
import { RecordsTable } from './records-table.js';
import { Stage } from './stage.js';

/**
 * @typedef {import('../workspace.js').Workspace} Workspace
 * @typedef {import('../model/report.js').RecordSettings} RecordSettings
 * @typedef {{row: import('../model/report.js').Tuple, column: import('../model/report.js').Tuple}} Cell
 */

/** @param {Workspace} workspace @param {string[]} shown @param {(fields: string[]) => void} apply */
function chooseColumns({ catalog }, shown, apply) {
  const chosen = new Set(shown);
  const offered = [...catalog.fields.values()].filter((field) => !catalog.dateOf.has(field.name) || chosen.has(field.name));
  const boxes = offered.map(({ name, caption }) => checkbox(caption, chosen.has(name), (checked) => (checked ? chosen.add(name) : chosen.delete(name))));
  /** @param {boolean} checked */
  const setAll = (checked) => () => boxes.flatMap((box) => [...box.querySelectorAll('input')]).forEach((box) => box.checked !== checked && box.click());
  openDialog({
    title: 'Columns',
    body: h('div', { class: 'picker-list', role: 'group', 'aria-label': 'Columns' }, boxes),
    footer: [button('All', { kind: 'ghost', onclick: setAll(true) }), button('None', { kind: 'ghost', onclick: setAll(false) })],
    submitLabel: 'Apply',
    onSubmit() {
      if (chosen.size === 0) throw new Error('Choose at least one column.');
      apply(offered.map(({ name }) => name).filter((name) => chosen.has(name)));
    },
  });
}

/**
 * @param {Workspace} workspace @param {AbortSignal} signal
 * @param {Cell} [cell] limits it to a cell's rows; its settings then stay out of the report
 * @returns {import('./stage.js').View}
 */
export function recordsView(workspace, signal, cell) {
  const grid = new Grid({ role: 'grid', 'aria-label': 'Rows', 'aria-multiselectable': true, 'aria-readonly': true }, signal);
  const stage = new Stage(workspace, grid.element, signal);
  const status = h('span', { role: 'status' });
  /** @type {RecordSettings} */
  let own = { fields: workspace.report.records.fields };
  /** @type {RecordsTable | undefined} */
  let table;
  let asked = '';
  const settings = () => (cell ? own : workspace.report.records);
  const request = () => ({ ...settings(), slice: workspace.slice, formats: workspace.report.formats, cell });
  const shownFields = () => settings().fields ?? workspace.catalog.stored.map(({ name }) => name);
  let typed = settings().search ?? '';

  /** @param {RecordSettings} changes */
  function change(changes) {
    if (signal.aborted) return;
    if (!cell) return workspace.change((draft) => Object.assign(draft.records, changes));
    own = { ...own, ...changes };
    update();
  }

  /** @param {string} uniqueName @param {string | undefined} sort @param {boolean} [adding] */
  function sortBy(uniqueName, sort, adding) {
    const others = adding ? (settings().sort ?? []).filter((each) => each.uniqueName !== uniqueName) : [];
    change({ sort: sort ? [...others, { uniqueName, sort }] : others });
  }

  /** Positions mean something only in the order and the version in which they were selected. */
  const selectionExports = () => (table?.selection.size && !stage.isBusy
    ? exportEntries(workspace, plural(table.selection.size, 'selected row'), { ...table.request, content: 'records', version: table.blocks.version, ranges: table.selection.windows() })
    : []);
  const allExports = () => exportEntries(workspace, 'All rows', { ...request(), content: 'records' });
  const exportSelection = button('Export the selection', { icon: 'download', kind: 'primary compact', 'aria-label': 'Export the selection', hidden: true, 'aria-haspopup': 'menu', onclick: (event) => openMenu(event, selectionExports()) });
  const clear = button('Clear', { kind: 'ghost', hidden: true, 'aria-label': 'Clear the selection', onclick() {
    table?.selection.clear();
    grid.element.focus();
    showSelection();
  } });

  function showSelection() {
    const size = table?.selection.size ?? 0;
    exportSelection.hidden = clear.hidden = size === 0;
    status.textContent = table ? plural(table.rowCount, 'row') + (size ? `, ${size.toLocaleString()} selected` : '') : '';
    grid.refresh();
  }

  /** @param {AbortSignal} running */
  async function load(running) {
    const next = new RecordsTable(workspace, request(), running);
    table = undefined;
    showSelection();
    await next.blocks.load('0');
    table = next;
    next.blocks.onLoad = () => grid.refresh();
    next.blocks.onError = (error) => stage.fail(error);
    next.onSelect = showSelection;
    next.onSort = ({ name }, adding) => {
      const now = settings().sort?.find(({ uniqueName }) => uniqueName === name)?.sort;
      sortBy(name, now === 'asc' ? 'desc' : now ? undefined : 'asc', adding);
    };
    next.onMenu = ({ name, caption }, origin) => openMenu(origin, [
      { heading: caption },
      { label: 'Sort ascending', icon: 'arrow-up', action: () => sortBy(name, 'asc') },
      { label: 'Sort descending', icon: 'arrow-down', action: () => sortBy(name, 'desc') },
      !cell && { label: 'Filter…', icon: 'filter', action: () => openFilterDialog(workspace, workspace.catalog.fieldItem(name)) },
      { label: 'Hide this column', icon: 'close', disabled: next.columns.length < 2, action: () => change({ fields: shownFields().filter((field) => field !== name) }) },
    ]);
    stage.cover(null);
    grid.show(next, { rows: true, columns: false });
    showSelection();
    if (next.rowCount > 0) return;
    if (settings().search) stage.cover(emptyState('search', 'No rows match', 'None of the text columns contains what you searched for.'));
    else if (cell) stage.cover(emptyState('table', 'No rows', 'This cell is empty.'));
    else stage.showNoRows();
  }

  function update() {
    const wanted = JSON.stringify(request());
    if (wanted !== asked) stage.run(load);
    asked = wanted;
  }

  const searchSoon = debounce(() => change({ search: typed || undefined }), 300);
  const exports = () => [...selectionExports(), /** @type {const} */ ('-'), ...allExports()];
  const bar = h('div', { class: 'view-bar' },
    searchBox('Search the rows', (text) => {
      typed = text;
      searchSoon();
    }, typed),
    h('span', { class: 'grow' }), clear, exportSelection,
    button('Columns', { icon: 'columns', kind: 'ghost compact', 'aria-label': 'Choose columns', onclick: () => chooseColumns(workspace, shownFields(), (fields) => change({ fields })) }),
    cell && button('Export', { icon: 'download', kind: 'ghost compact', 'aria-label': 'Export', 'aria-haspopup': 'menu', onclick: (event) => openMenu(event, exports()) }));
  const hint = h('span', { class: 'view-hint' }, 'Shift-click selects a range. Click a heading to sort.');
  return { element: h('div', { class: 'view' }, bar, stage.element, h('div', { class: 'view-status' }, status, hint)), update, exports };
}

/** Shows the rows behind a cell of the pivot. @param {Workspace} workspace @param {Cell} cell */
export function drillThrough(workspace, cell) {
  const { catalog, slice, context } = workspace;
  const open = new AbortController();
  const view = recordsView(workspace, AbortSignal.any([context.signal, open.signal]), cell);
  const places = [stepsTo(catalog, slice.rows, cell.row), stepsTo(catalog, slice.columns, cell.column)].filter((steps) => steps.length);
  view.element.classList.add('card');
  openDialog({
    title: 'Rows behind this value',
    subtitle: places.map((steps) => steps.map(({ text }) => text).join(' › ')).join('  ·  ') || 'Grand total',
    size: 'full',
    body: view.element,
    onClose: () => open.abort(),
  });
  view.update();
}
