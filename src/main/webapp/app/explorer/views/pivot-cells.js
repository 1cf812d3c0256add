// Draws a pivot's header and rows.
import { classes, h } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { between, cell, gridRow, handle, placeholder } from '../grid/cells.js';
import { isNumber } from '../model/catalog.js';
import { refersTo, same } from '../model/report.js';
import { isOpen, stepsTo } from './pivot-data.js';
import { INDENT } from './pivot-source.js';

/**
 * @typedef {import('./pivot-source.js').PivotSource} PivotSource
 * @typedef {import('./pivot-data.js').Header} Header
 * @typedef {import('../grid/grid.js').Range} Range
 * @typedef {import('../grid/grid.js').Layout} Layout
 */

/** @param {PivotSource} source */
export function headerRowCount({ columnLevels, measures }) {
  return columnLevels + Number(measures.length > 1 || columnLevels === 0);
}

/** @param {PivotSource} source @param {number} width @returns {Layout} */
export function pivotLayout(source, width) {
  const { report, totals, measures, catalog } = source;
  const columnCount = (totals.columns + Number(report.totals || totals.columns === 0)) * measures.length;
  const corner = report.slice.rows.map((item) => catalog.caption(item)).join(' / ').length * 7;
  const labels = Math.round(Math.min(Math.max(source.labelWidth + 46, Math.min(corner + 50, 280), 130), 440, width * 0.45));
  const needed = source.valueWidths.map((each) => each + 26);
  // What is left over is shared out, as far as a row stays easy to follow.
  const spare = Math.max(0, width - labels - (needed.reduce((sum, each) => sum + each) * columnCount) / measures.length);
  const extra = Math.min(120, Math.floor(spare / (columnCount + 1)));
  const starts = [0];
  needed.forEach((each, at) => starts.push(starts[at] + each + extra));
  const group = starts[measures.length];
  return {
    frozenWidth: labels + Math.floor(Math.min(140, spare - extra * columnCount)),
    columnCount,
    start: (column) => Math.floor(column / measures.length) * group + starts[column % measures.length],
    columnAt: (x) => Math.floor(x / group) * measures.length + starts.findLastIndex((start) => start <= x % group),
  };
}

/** @param {{text: string, blank?: boolean}} step */
function label({ text, blank }) {
  return h('span', { class: classes('truncate', blank && 'blank'), title: text }, text);
}

/** The main handle opens the next field if there is one, and otherwise the next level. @param {Header} header */
function handles(header) {
  if (isOpen(header)) return [handle('toggle', 'chevron-down', 'Collapse')];
  if (!header.canExpand && !header.canDrill) return [];
  return [handle('toggle', 'chevron-right', header.canExpand ? 'Expand' : 'Drill down'), header.canExpand && header.canDrill && handle('drill', 'hierarchy', 'Drill down')];
}

/** The direction in which the rows are ordered by this column, if they are. @param {PivotSource} source @param {number} column */
export function sortOf(source, column) {
  const sort = source.report.slice.sorting.column;
  const count = source.measures.length;
  const position = Math.floor(column / count);
  const tuple = position >= source.totals.columns ? [] : source.header('columns', position)?.tuple;
  return sort && source.totals.rows > 0 && same(sort.tuple, tuple) && refersTo(sort.measure, source.measures[column % count]) ? sort.type : undefined;
}

/**
 * What a column shows on one line of the header. Neighbours with the same key share a cell.
 * @param {PivotSource} source @param {number} column @param {number} line
 */
function headerPart(source, column, line) {
  const position = Math.floor(column / source.measures.length);
  if (line === source.columnLevels) {
    return { key: `value ${column}`, kind: 'measure', content: [label({ text: source.results[column % source.measures.length].caption })] };
  }
  if (position >= source.totals.columns) return { key: 'total', kind: line ? 'filler' : '', content: [line === 0 && label({ text: 'Grand total' })] };
  const header = source.header('columns', position);
  if (!header) return { key: `waiting ${position}`, kind: '', content: [placeholder()] };
  const steps = stepsTo(source.catalog, source.report.slice.columns, header.tuple);
  const step = steps[line];
  if (!step) {
    const isSubtotal = isOpen(header) && line === steps.length;
    return { key: `below ${position}`, kind: isSubtotal ? '' : 'filler', content: [isSubtotal && label({ text: 'Total' })] };
  }
  const isGroup = line < steps.length - 1 || isOpen(header);
  const content = [...(isGroup ? [handle('toggle', 'chevron-down', 'Collapse')] : handles(header)), label(step)];
  return { key: JSON.stringify(step.tuple), kind: isGroup ? 'group' : '', content, depth: line };
}

/** @param {PivotSource} source @param {Range} range @param {Layout} layout */
export function pivotHeader(source, { firstColumn, lastColumn }, layout) {
  const { catalog, report: { slice }, measures } = source;
  const lines = headerRowCount(source);
  /** @param {import('../model/report.js').AxisItem[]} items */
  const names = (items) => items.map((item) => catalog.caption(item)).join(' / ');
  return between(0, lines - 1).map((line) => {
    const isLast = line === lines - 1;
    const parts = between(firstColumn, lastColumn).map((column) => ({ column, ...headerPart(source, column, line) }));
    const starts = parts.filter((part, at) => part.key !== parts[at - 1]?.key);
    const cells = starts.map(({ column, kind, content, depth }, at) => {
      const end = starts[at + 1]?.column ?? lastColumn + 1;
      const sort = isLast ? sortOf(source, column) : undefined;
      const spans = kind === 'group' || (measures.length > 1 && kind !== 'measure');
      return cell(-1, column, {
        left: layout.start(column) - layout.start(firstColumn), width: layout.start(end) - layout.start(column),
        class: classes(kind, lines > 1 && kind !== 'measure' && 'ruled', spans ? 'spanning' : 'number', sort && 'sorted'), 'data-depth': depth, 'aria-colspan': end - column,
        'aria-sort': sort && `${sort}ending`,
      }, sort && icon(sort === 'asc' ? 'arrow-up' : 'arrow-down'), content);
    });
    const corner = isLast && slice.rows.length > 0 ? [label({ text: names(slice.rows) }), handle('menu', 'more', 'Sort and filter')] : [];
    return gridRow({}, cell(-1, -1, { width: layout.frozenWidth, class: classes('corner', line > 0 && 'filler') }, corner), cells);
  });
}

/** @param {PivotSource} source @param {number} row @param {Range} range @param {Layout} layout */
export function pivotRow(source, row, { firstColumn, lastColumn }, layout) {
  const { report, measures, totals } = source;
  const isTotal = row >= totals.rows;
  const header = isTotal ? undefined : source.header('rows', row);
  const open = Boolean(header && isOpen(header));
  const steps = header ? stepsTo(source.catalog, report.slice.rows, header.tuple) : [];
  const frozen = cell(row, -1, { width: layout.frozenWidth, role: 'rowheader' });
  if (header) {
    const [toggle, drill] = handles(header);
    const hasOutline = report.slice.rows.flatMap((item) => source.catalog.levels(item)).length > 1;
    frozen.style.paddingLeft = `${(steps.length - 1) * INDENT + (toggle ? 8 : hasOutline ? 30 : 14)}px`;
    frozen.append(...[toggle, label(steps[steps.length - 1]), drill, handle('menu', 'more', 'More')].filter((part) => !!part));
  } else {
    frozen.append(isTotal ? 'Grand total' : placeholder());
  }
  const cells = between(firstColumn, lastColumn).map((column) => {
    const [position, measure] = [Math.floor(column / measures.length), column % measures.length];
    const above = source.header('columns', position);
    const isSum = above ? isOpen(above) : totals.columns > 0;
    const value = open && !report.subtotals ? null : source.value(row, position, measure);
    const text = value === undefined ? placeholder() : open && !report.subtotals ? '' : source.formatters[measure](value);
    const element = cell(row, column, {
      left: layout.start(column) - layout.start(firstColumn), width: layout.start(column + 1) - layout.start(column), title: value?.toString(),
      class: classes('value', isSum && 'sum', measure === 0 && measures.length > 1 && 'first'),
    }, text);
    if (report.heatMap && value != null && !isSum && !open && (header || totals.rows === 0) && isNumber(source.results[measure])) {
      const heat = source.heat(Number(value), measure, header?.depth ?? -1, above?.depth ?? -1);
      element.classList.add(heat < 0 ? 'cold' : 'warm');
      element.style.setProperty('--heat', Math.abs(heat).toFixed(3));
    }
    return element;
  });
  const canOpen = header && (header.canExpand || header.canDrill || open);
  return gridRow({ class: classes(open && 'open'), 'aria-level': Math.max(1, steps.length), 'aria-expanded': canOpen ? open : null }, frozen, cells);
}
