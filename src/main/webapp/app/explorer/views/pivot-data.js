// Reads the answers of the pivot route.
import { memberText, measureFormatter } from '../model/numbers.js';
import { shownMeasures } from '../model/report.js';

/**
 * @typedef {import('../model/report.js').Tuple} Tuple
 * @typedef {{tuple: Tuple, depth: number, canExpand: boolean, expanded: boolean, canDrill: boolean, drilled: boolean}} Header
 * @typedef {{total: number, offset: number, headers: Header[]}} AxisWindow
 *
 * @typedef {object} PivotAnswer
 * @property {string} version
 * @property {AxisWindow} rows
 * @property {AxisWindow} columns
 * @property {Record<string, import('../model/report.js').Member>[]} data
 * @property {{caption: string, aggregation: string, type: string, kind: string}[]} measures
 * @property {{formats: {isPercent: boolean}[]}} meta
 */

/**
 * A value, as digits in a text where a number would lose some.
 * @param {PivotAnswer} answer @param {number} row within the window, or -1 for the total @param {number} column likewise @param {number} measure
 */
export function valueAt(answer, row, column, measure) {
  const [rows, columns] = [answer.rows.headers.length, answer.columns.headers.length];
  const position = column < 0 ? 1 + row : row < 0 ? 1 + rows + column : 1 + rows + columns + row * columns + column;
  return answer.data[position][`v${measure}_exact`] ?? answer.data[position][`v${measure}`] ?? null;
}

/** @param {Header} header */
export function isOpen(header) {
  return header.expanded || header.drilled;
}

/**
 * The steps from the top of an axis down to a tuple.
 * @param {import('../model/catalog.js').Catalog} catalog @param {import('../model/report.js').AxisItem[]} items @param {Tuple} tuple
 * @returns {{text: string, blank: boolean, tuple: Tuple}[]}
 */
export function stepsTo(catalog, items, tuple) {
  return tuple.flatMap((path, field) => {
    const levels = catalog.levels(items[field]);
    return path.map((member, level) => ({
      text: memberText(member, levels[level] ?? levels[0]), blank: member === null, tuple: [...tuple.slice(0, field), path.slice(0, level + 1)],
    }));
  });
}

/** @param {import('../model/catalog.js').Catalog} catalog @param {import('../model/report.js').Report} report @param {PivotAnswer} answer */
export function formattersFor(catalog, report, answer) {
  return shownMeasures(report.slice).map((measure, at) =>
    measureFormatter(catalog, report.formats, measure, { ...answer.measures[at], isPercent: answer.meta.formats[at].isPercent }));
}

/** Such as "Sum of Kg by Site and Year". @param {Pick<import('../workspace.js').Workspace, 'catalog' | 'slice'>} workspace */
export function pivotTitle({ catalog, slice }) {
  const list = new Intl.ListFormat('en-GB');
  const fields = [...slice.rows, ...slice.columns].map((item) => catalog.caption(item));
  return list.format(shownMeasures(slice).map((measure) => catalog.measureCaption(measure))) + (fields.length ? ` by ${list.format(fields)}` : '');
}
