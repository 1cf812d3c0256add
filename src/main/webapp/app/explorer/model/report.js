// A report: all that the explorer shows. It goes into the address and is saved as it is, with the slice in the API's form.

/**
 * @typedef {import('../../shared/member-picker.js').Member} Member
 * @typedef {Member[][]} Tuple
 * @typedef {'rows' | 'columns'} Side
 * @typedef {Side | 'reportFilters'} Shelf
 * @typedef {'pivot' | 'records' | 'bar' | 'line' | 'pie'} View
 * @typedef {{uniqueName: string, aggregation?: string}} MeasureReference
 *
 * @typedef {object} Filter
 * @property {string} [level]
 * @property {Member[][]} [members]
 * @property {boolean} [negation]
 * @property {Record<string, unknown>} [query]
 * @property {string} [type]
 * @property {number} [quantity]
 * @property {MeasureReference} [measure]
 * @property {string} [within]
 *
 * @typedef {{uniqueName: string, hierarchy?: boolean, sort?: string, filter?: Filter[]}} AxisItem
 *
 * @typedef {object} Measure
 * @property {string} uniqueName
 * @property {string} [aggregation]
 * @property {string} [caption]
 * @property {string} [format]
 * @property {string} [axis]
 * @property {string} [formula]
 * @property {boolean} [individual]
 * @property {boolean} [calculateNaN]
 * @property {boolean} [active] false for a calculated value that is only in the field list
 *
 * @typedef {{tuple: Tuple, open?: boolean}} Opening
 * @typedef {{rows: Opening[], columns: Opening[], expandAll?: boolean, drillAll?: boolean}} Openings
 * @typedef {{type: string, tuple: Tuple, measure: MeasureReference}} ValueSort
 *
 * @typedef {object} Slice
 * @property {AxisItem[]} rows
 * @property {AxisItem[]} columns
 * @property {AxisItem[]} reportFilters
 * @property {Measure[]} measures
 * @property {Openings} expands
 * @property {Openings} drills
 * @property {{row?: ValueSort, column?: ValueSort}} sorting
 *
 * @typedef {{fields?: string[], sort?: {uniqueName: string, sort: string}[], search?: string}} RecordSettings
 *
 * @typedef {object} Report
 * @property {1} version
 * @property {View} view
 * @property {Slice} slice
 * @property {import('./numbers.js').Format[]} formats
 * @property {RecordSettings} records
 * @property {boolean} totals
 * @property {boolean} subtotals
 * @property {boolean} heatMap
 * @property {number} chartValue which value a chart shows; -1 for all
 */

/** @type {Shelf[]} */
export const SHELVES = ['rows', 'columns', 'reportFilters'];
/** @type {Measure} */
export const ROW_COUNT = { uniqueName: '*', aggregation: 'countrows' };

/** The key of `sorting` that orders an axis: rows are ordered by a column. */
export const SORT_KEY = /** @type {const} */ ({ rows: 'column', columns: 'row' });

/** @param {unknown} one @param {unknown} other */
export function same(one, other) {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** @param {any} value @returns {any[]} */
function objects(value) {
  return [value].flat().filter((item) => typeof item === 'object' && item !== null);
}

/**
 * Completes a definition, which may come from an address or from another program. The server judges its details.
 * @param {any} definition
 * @returns {Report}
 */
export function readReport(definition) {
  if ((definition.version ?? 1) !== 1) throw new Error('This report was made by a newer version of Pintle.');
  const slice = definition.slice ?? {};
  /** @param {any} list */
  const named = (list) => objects(list).filter((item) => typeof item.uniqueName === 'string' && item.uniqueName !== '[Measures]');
  /** @param {any} reference */
  const measure = (reference) => (typeof reference === 'string' ? { uniqueName: reference } : reference);
  /** @param {any} list */
  const paths = (list) => [list].flat().map((member) => (Array.isArray(member) ? member : [member]));
  /** @param {any} filter */
  const readFilter = (filter) => ({ ...filter, members: filter.members ? paths(filter.members) : undefined, measure: measure(filter.measure) });
  /** @param {any} list */
  const items = (list) => named(list).map((item) => ({ ...item, filter: item.filter ? objects(item.filter).map(readFilter) : undefined }));
  /** @param {any} given */
  const openings = (given) => ({ ...given, rows: objects(given?.rows), columns: objects(given?.columns) });
  /** @param {any} sort */
  const valueSort = (sort) => (sort?.measure ? { type: sort.type ?? 'desc', tuple: sort.tuple ?? [], measure: measure(sort.measure) } : undefined);
  const { fields, sort, search } = definition.records ?? {};
  return {
    version: 1,
    view: ['records', 'bar', 'line', 'pie'].includes(definition.view) ? definition.view : 'pivot',
    slice: {
      rows: items(slice.rows), columns: items(slice.columns), reportFilters: items(slice.reportFilters), measures: named(slice.measures),
      expands: openings(slice.expands), drills: openings(slice.drills),
      sorting: { column: valueSort(slice.sorting?.column), row: valueSort(slice.sorting?.row) },
    },
    formats: objects(definition.formats),
    records: { fields: Array.isArray(fields) ? fields : undefined, sort: sort && named(sort), search },
    totals: definition.totals !== false,
    subtotals: definition.subtotals !== false,
    heatMap: definition.heatMap === true,
    chartValue: Number.isInteger(definition.chartValue) ? definition.chartValue : 0,
  };
}

/** @param {Slice} slice */
export function activeMeasures(slice) {
  return slice.measures.filter((measure) => measure.active !== false);
}

/** The values that a pivot shows. Without any of its own it counts rows. @param {Slice} slice */
export function shownMeasures(slice) {
  const active = activeMeasures(slice);
  return active.length ? active : [ROW_COUNT];
}

/** The body for the pivot and export routes. @param {Report} report */
export function pivotRequest({ slice, formats }) {
  const measures = activeMeasures(slice).length ? slice.measures : [...slice.measures, ROW_COUNT];
  return { slice: { ...slice, measures }, formats };
}

/** @param {Measure} measure @returns {MeasureReference} */
export function referenceTo({ uniqueName, aggregation, formula }) {
  return formula === undefined ? { uniqueName, aggregation } : { uniqueName };
}

/** @param {MeasureReference} reference @param {Measure} measure */
export function refersTo(reference, measure) {
  return reference.uniqueName === measure.uniqueName && (reference.aggregation === undefined || reference.aggregation === measure.aggregation);
}

/** @param {AxisItem} one @param {AxisItem} other */
export function sameField(one, other) {
  return one.uniqueName === other.uniqueName && (one.hierarchy === false) === (other.hierarchy === false);
}

/** @param {Slice} slice */
export function allItems(slice) {
  return SHELVES.flatMap((shelf) => slice[shelf]);
}
