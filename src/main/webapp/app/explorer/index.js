// The explorer: opens the index and the report that the address names.
import { api, ApiError, latestOnly, path } from '../shared/api.js';
import { button } from '../shared/controls.js';
import { fill, h, loadStyles } from '../shared/dom.js';
import { emptyState, errorState, loadingState } from '../shared/states.js';
import { addressOf, readState } from './model/address.js';
import { Catalog } from './model/catalog.js';
import { firstReport } from './model/first-report.js';
import { readReport } from './model/report.js';
import { fieldList } from './panels/field-list.js';
import { shelves } from './panels/shelves.js';
import { indexList, reportList } from './panels/sources.js';
import { toolbar } from './panels/toolbar.js';
import { chartView } from './views/chart-view.js';
import { pivotView } from './views/pivot-view.js';
import { recordsView } from './views/records-view.js';
import { Workspace } from './workspace.js';

/** @typedef {import('../main.js').Context} Context @typedef {import('./panels/sources.js').IndexEntry} IndexEntry */

const VIEWS = { pivot: pivotView, records: recordsView, bar: chartView, line: chartView, pie: chartView };
const POLL_MILLISECONDS = 2000;

/** @param {Context} context @param {string} index */
async function openWorkspace(context, index) {
  const { parameters, signal, viewAs } = context;
  const [id, state] = [parameters.get('report'), parameters.get('state')];
  /** @type {import('./workspace.js').SavedReport | null} */
  const entry = id ? await api('GET', path`reports/${id}`, { signal }).catch((error) => {
    // With a state, the address says all that is needed.
    if (state && error instanceof ApiError && (error.status === 404 || error.status === 403)) return null;
    throw error;
  }) : null;
  const name = entry?.index ?? index;
  const saved = entry && { entry, report: readReport(entry.definition) };
  const catalog = new Catalog(await api('GET', path`indexes/${name}`, { signal, viewAs }));
  const workspace = new Workspace(context, name, catalog, state ? readState(state) : saved?.report ?? readReport({}), saved);
  if (!state && !saved) {
    // An index that cannot give a first pivot, such as a slow database, still opens with empty shelves.
    workspace.report = await firstReport(catalog, (route, body) => workspace.post(route, body)).catch(() => workspace.report);
    signal.throwIfAborted();
  }
  return workspace;
}

/** @param {Workspace} workspace @param {HTMLElement} side @param {HTMLElement} work */
function showWorkspace(workspace, side, work) {
  const result = h('section', { class: 'result card', 'aria-label': 'Result' });
  const nextSignal = latestOnly(workspace.context.signal);
  /** @type {{make: typeof pivotView, view: import('./views/stage.js').View} | undefined} */
  let shown;
  side.append(reportList(workspace), fieldList(workspace));
  fill(work, toolbar(workspace, () => shown?.view.exports() ?? []), shelves(workspace), result);
  workspace.watch(() => {
    const make = VIEWS[workspace.report.view];
    if (shown?.make !== make) {
      shown = { make, view: make(workspace, nextSignal()) };
      fill(result, shown.view.element);
    }
    shown.view.update();
  });
}

/** @param {Context} context */
function noIndexes({ me, viewAs }) {
  return me.admin && !viewAs
    ? emptyState('database', 'There is no data yet', 'Add an index from a file or a database query, and it will open here.', h('a', { class: 'button primary', href: '#/admin' }, 'Add an index'))
    : emptyState('lock', 'There is no data to see', `${viewAs ? 'These' : 'Your'} roles allow no index. An administrator can change that.`);
}

/**
 * @param {HTMLElement} container @param {Context} context @param {boolean} [quietly] without a sign that it is loading
 * @returns {Promise<void>}
 */
export async function mount(container, context, quietly) {
  const { signal, viewAs } = context;
  const retry = () => mount(container, context);
  if (!quietly) fill(container, loadingState('Looking for data…'));
  /** @type {IndexEntry[]} */
  let indexes;
  try {
    const styles = ['explorer.css', 'grid/grid.css'].map((name) => loadStyles(new URL(name, import.meta.url)));
    [{ indexes }] = await Promise.all([api('GET', 'indexes', { signal, viewAs }), ...styles]);
  } catch (error) {
    return fill(container, errorState('The indexes could not be listed', error, retry));
  }
  if (indexes.length === 0) return fill(container, noIndexes(context));
  const name = context.path[0] ?? (indexes.find(({ ready }) => ready) ?? indexes[0]).name;
  const entry = indexes.find((each) => each.name === name);
  const side = h('aside', { class: 'side' }, indexList(indexes, name));
  const work = h('div', { class: 'work' }, loadingState(`Opening ${name}…`));
  const switcher = button('Data and fields', { icon: 'panel', kind: 'side-switch', 'aria-expanded': false, onclick() {
    const arranging = frame.classList.toggle('arranging');
    switcher.ariaExpanded = String(arranging);
    fill(/** @type {Element} */ (switcher.lastChild), arranging ? 'Show the result' : 'Data and fields');
  } });
  const frame = h('div', { class: 'explorer' }, side, work, switcher);
  fill(container, frame);
  if (entry && !entry.ready) {
    fill(work, emptyState('clock', `${name} is not ready`, `${entry.message} It will open here once it has loaded.`,
      context.me.admin && h('a', { class: 'button', href: '#/admin' }, 'See its state')));
    return waitFor(name, context, () => mount(container, context, true));
  }
  try {
    showWorkspace(await openWorkspace(context, name), side, work);
  } catch (error) {
    const isPassing = error instanceof ApiError && (error.status === 0 || error.status >= 500);
    const elsewhere = entry ?? indexes[0];
    fill(work, errorState(context.parameters.size ? 'This report could not be opened' : 'This index could not be opened', error,
      isPassing ? retry : undefined, !isPassing && h('a', { class: 'button', href: addressOf(elsewhere.name) }, `Explore ${elsewhere.name}`)));
  }
}

/** Asks now and then whether an index is ready. @param {string} name @param {Context} context @param {() => unknown} onReady */
function waitFor(name, context, onReady) {
  const { signal, viewAs } = context;
  setTimeout(async () => {
    /** @type {{indexes: IndexEntry[]} | null} */
    const answer = await api('GET', 'indexes', { signal, viewAs }).catch(() => null);
    if (signal.aborted) return;
    if (answer && !answer.indexes.some((each) => each.name === name && !each.ready)) onReady();
    else waitFor(name, context, onReady);
  }, POLL_MILLISECONDS);
}
