// Bar, line and pie charts of the slice.
import { root } from '../../shared/api.js';
import { select } from '../../shared/controls.js';
import { h, refill } from '../../shared/dom.js';
import { emptyState } from '../../shared/states.js';
import { isNumber } from '../model/catalog.js';
import { pivotRequest, shownMeasures } from '../model/report.js';
import { chartOptions } from './chart-options.js';
import { formattersFor, isOpen, pivotTitle, stepsTo, valueAt } from './pivot-data.js';
import { pivotExports, swapButton } from './pivot-view.js';
import { drillThrough } from './records-view.js';
import { Stage } from './stage.js';

/** @typedef {import('../workspace.js').Workspace} Workspace @typedef {import('../model/report.js').Side} Side */

const MOST_CATEGORIES = { bar: 60, line: 2000, pie: 30 };
const MOST_SERIES = 20;
const ADDITIVE = ['sum', 'count', 'countrows', 'percent'];

/** @type {Promise<any> | undefined} */
let library;

function loadLibrary() {
  return (library ??= new Promise((resolve, reject) => {
    document.head.append(h('script', {
      src: new URL('webjars/echarts/5.3.1/dist/echarts.min.js', root).href,
      onload: () => resolve(Reflect.get(window, 'echarts')),
      onerror() {
        library = undefined;
        reject(new Error('The chart library could not be loaded from the server.'));
      },
    }));
  }));
}

/** Rows go along the axis. A line follows time, wherever that is. @param {Workspace} workspace @returns {[Side, Side]} */
function sides({ catalog, slice, report }) {
  const [rowsInTime, columnsInTime] = [slice.rows[0], slice.columns[0]].map((item) => item && catalog.isTemporal(item));
  return !slice.rows.length || (report.view === 'line' && columnsInTime && !rowsInTime) ? ['columns', 'rows'] : ['rows', 'columns'];
}

/** The members that are not open: together they hold each row once. @param {Workspace} workspace @param {import('./pivot-data.js').PivotAnswer} answer @param {Side} side */
function leaves({ catalog, slice }, answer, side) {
  const found = answer[side].headers.flatMap((header, position) => (isOpen(header) ? [] : [{ position, tuple: header.tuple }]));
  const paths = found.map(({ tuple }) => stepsTo(catalog, slice[side], tuple).map(({ text }) => text));
  const isClear = slice[side].length === 1 && !catalog.isTemporal(slice[side][0]) && new Set(paths.map((path) => path.at(-1))).size === paths.length;
  return found.map((leaf, at) => ({ ...leaf, name: paths[at].slice(isClear ? -1 : 0).join(' › ') }));
}

/** @param {Workspace} workspace @param {AbortSignal} signal @returns {import('./stage.js').View} */
export function chartView(workspace, signal) {
  const canvas = h('div', { class: 'chart', role: 'img' });
  const stage = new Stage(workspace, canvas, signal);
  const bar = h('div', { class: 'view-bar' });
  const status = h('span', { role: 'status' });
  /** @type {any} */
  let chart;
  let draw = () => {};
  let asked = '';
  const mayShowAll = () => workspace.report.view !== 'pie' && workspace.slice[sides(workspace)[1]].length === 0;
  const chosen = () => Math.max(mayShowAll() ? -1 : 0, Math.min(workspace.report.chartValue, shownMeasures(workspace.slice).length - 1));

  /** @param {AbortSignal} running */
  async function load(running) {
    const { report, slice, catalog } = workspace;
    const type = /** @type {'bar' | 'line' | 'pie'} */ (report.view);
    const [along, across] = sides(workspace);
    status.textContent = '';
    if (!slice[along].length) return stage.cover(emptyState(type, 'Nothing to chart yet', 'Put a field on Rows or Columns.'));
    const limits = { [along]: MOST_CATEGORIES[type], [across]: MOST_SERIES };
    /** @type {[import('./pivot-data.js').PivotAnswer, any]} */
    const [answer, echarts] = await Promise.all([
      workspace.post('pivot', { ...pivotRequest(report), window: { limit: limits.rows }, columnWindow: { limit: limits.columns } }, running), loadLibrary()]);
    running.throwIfAborted();
    if (answer[along].total === 0) return stage.showNoRows();
    const measures = answer.measures.flatMap((result, at) => (isNumber(result) && (chosen() < 0 || chosen() === at) ? [at] : []));
    if (!measures.length) return stage.cover(emptyState(type, 'This value is not a number', 'Choose another value, or count this one.'));
    const formatters = formattersFor(catalog, report, answer);
    const categories = leaves(workspace, answer, along);
    const isSplit = type !== 'pie' && slice[across].length > 0;
    const parts = isSplit
      ? leaves(workspace, answer, across).map((leaf) => ({ ...leaf, measure: measures[0] }))
      : measures.map((measure) => ({ position: -1, tuple: [], name: answer.measures[measure].caption, measure }));
    const series = parts.map(({ name, position, measure }) => ({
      name, format: formatters[measure],
      values: categories.map((each) => (along === 'rows' ? valueAt(answer, each.position, position, measure) : valueAt(answer, position, each.position, measure))),
    }));
    const notes = (isSplit ? [along, across] : [along]).filter((side) => answer[side].total > limits[side])
      .map((side) => `Showing the first ${limits[side].toLocaleString()} of ${answer[side].total.toLocaleString()} ${side}. Sort or filter to choose which.`);
    if (type === 'pie' && series[0].values.some((value) => Number(value) < 0)) notes.push('A pie cannot show the values below zero.');
    const addsUp = ADDITIVE.includes(answer.measures[measures[0]].aggregation);
    const data = {
      categories: categories.map(({ name }) => name), series, isPercent: measures.every((at) => answer.meta.formats[at].isPercent),
      isWhole: addsUp && !notes.length, canStack: addsUp && isSplit && answer[across].total <= MOST_SERIES,
    };
    status.textContent = notes.join(' ');
    canvas.ariaLabel = `A ${type} chart of ${pivotTitle(workspace)}. The Pivot view has its numbers.`;
    stage.cover(null);
    chart ??= echarts.init(canvas);
    chart.off('click');
    chart.on('click', (/** @type {{dataIndex: number, seriesIndex: number}} */ { dataIndex, seriesIndex }) => {
      const tuples = { [along]: categories[dataIndex].tuple, [across]: parts[seriesIndex].tuple };
      if (!stage.isBusy) drillThrough(workspace, { row: tuples.rows, column: tuples.columns });
    });
    draw = () => chart.setOption(chartOptions(type, data, canvas.clientWidth), true);
    draw();
  }

  function update() {
    const { report, slice, catalog } = workspace;
    const values = shownMeasures(slice).map((measure, at) => /** @type {[string, string]} */ ([String(at), catalog.measureCaption(measure)]));
    const choice = select(mayShowAll() ? [...values, ['-1', 'All values']] : values, { 'aria-label': 'Value to chart', 'data-key': 'value', value: String(chosen()) });
    choice.addEventListener('change', () => workspace.change((draft) => (draft.chartValue = Number(choice.value))));
    const fields = (report.view === 'pie' ? slice[sides(workspace)[0]] : [...slice.rows, ...slice.columns]);
    const title = pivotTitle({ catalog, slice: { ...slice, rows: fields, columns: [], measures: shownMeasures(slice).filter((_, at) => chosen() < 0 || chosen() === at) } });
    refill(bar, h('h2', { class: 'grow truncate' }, title), values.length > 1 && choice, swapButton(workspace));
    const wanted = JSON.stringify(report);
    if (wanted !== asked) stage.run(load);
    asked = wanted;
  }

  const observer = new ResizeObserver(() => {
    if (!chart || canvas.clientWidth === 0) return;
    chart.resize();
    draw();
  });
  observer.observe(canvas);
  addEventListener('themechange', () => draw(), { signal });
  signal.addEventListener('abort', () => {
    observer.disconnect();
    chart?.dispose();
  });
  const hint = h('span', { class: 'view-hint' }, 'Click the chart to see the rows behind a value.');
  return {
    element: h('div', { class: 'view' }, bar, stage.element, h('div', { class: 'view-status' }, status, hint)),
    update,
    exports: () => pivotExports(workspace),
  };
}
