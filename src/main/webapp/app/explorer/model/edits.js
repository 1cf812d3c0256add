// Changes to a slice, made in place. Each also drops what the change has made meaningless.
import { allItems, referenceTo, refersTo, same, sameField, SHELVES } from './report.js';

/**
 * @typedef {import('./report.js').Slice} Slice
 * @typedef {import('./report.js').AxisItem} AxisItem
 * @typedef {import('./report.js').Measure} Measure
 * @typedef {import('./report.js').Side} Side
 * @typedef {import('./report.js').Tuple} Tuple
 */

/**
 * Runs a change to the axes. A tuple stays only if the fields that it spans are still in their places.
 * @param {Slice} slice @param {() => void} change
 */
function rearrange(slice, change) {
  const before = { rows: [...slice.rows], columns: [...slice.columns] };
  change();
  for (const [side, sortKey] of /** @type {const} */ ([['rows', 'row'], ['columns', 'column']])) {
    const moved = before[side].findIndex((item, at) => !slice[side][at] || !sameField(item, slice[side][at]));
    const intact = moved < 0 ? before[side].length : moved;
    slice.drills[side] = slice.drills[side].filter(({ tuple }) => tuple.length <= intact);
    slice.expands[side] = slice.expands[side].filter(({ tuple }) => tuple.length <= intact && tuple.length < slice[side].length);
    const sort = slice.sorting[sortKey];
    if (sort && sort.tuple.length > intact) sort.tuple = [];
  }
}

/** Takes a field off whichever shelf has it. @param {Slice} slice @param {AxisItem} item */
export function removeField(slice, item) {
  rearrange(slice, () => SHELVES.forEach((shelf) => (slice[shelf] = slice[shelf].filter((other) => !sameField(other, item)))));
}

/**
 * Puts a field on a shelf. One that was on a shelf already keeps its filter and order.
 * @param {Slice} slice @param {AxisItem} item @param {import('./report.js').Shelf} shelf
 * @param {number} [before] the position, among the items that are there now, in front of which it goes
 */
export function placeField(slice, item, shelf, before = slice[shelf].length) {
  const placed = allItems(slice).find((other) => sameField(other, item)) ?? item;
  const position = slice[shelf].slice(0, before).filter((other) => other !== placed).length;
  rearrange(slice, () => {
    SHELVES.forEach((each) => (slice[each] = slice[each].filter((other) => other !== placed)));
    slice[shelf].splice(position, 0, placed);
  });
}

/**
 * Sets a field's filters. A field that is on no shelf joins the report filters.
 * @param {Slice} slice @param {AxisItem} item @param {import('./report.js').Filter[]} filters
 */
export function setFilters(slice, item, filters) {
  const filter = filters.length ? filters : undefined;
  const placed = allItems(slice).find((other) => sameField(other, item));
  if (placed) placed.filter = filter;
  else slice.reportFilters.push({ ...item, filter });
}

/** @param {Slice} slice */
export function clearFilters(slice) {
  allItems(slice).forEach((item) => delete item.filter);
}

/** @param {Slice} slice */
export function swapAxes(slice) {
  for (const pair of [slice, slice.expands, slice.drills]) Object.assign(pair, { rows: pair.columns, columns: pair.rows });
  slice.sorting = { row: slice.sorting.column, column: slice.sorting.row };
}

/**
 * Opens a member in one way, or closes it.
 * @param {Slice} slice @param {Side} side @param {Tuple} tuple @param {'expands' | 'drills' | null} way
 */
export function openMember(slice, side, tuple, way) {
  for (const kind of /** @type {const} */ (['expands', 'drills'])) {
    const openings = slice[kind];
    const open = kind === way;
    openings[side] = openings[side].filter((opening) => !same(opening.tuple, tuple));
    if (open !== Boolean(openings.expandAll || openings.drillAll)) openings[side].push(open ? { tuple } : { tuple, open });
  }
}

/** @param {Slice} slice @param {'expands' | 'drills' | null} way null closes everything */
export function openAll(slice, way) {
  if (way !== 'drills') slice.expands = { rows: [], columns: [], expandAll: way ? true : undefined };
  slice.drills = { rows: [], columns: [], drillAll: way === 'drills' ? true : undefined };
}

/**
 * Adds a value, or moves one that is there.
 * @param {Slice} slice @param {Measure} measure @param {number} [before] a position in `measures`
 */
export function placeMeasure(slice, measure, before = slice.measures.length) {
  const placed = slice.measures.find((other) => same(referenceTo(other), referenceTo(measure))) ?? { ...measure };
  const position = slice.measures.slice(0, before).filter((other) => other !== placed).length;
  delete placed.active;
  slice.measures = slice.measures.filter((other) => other !== placed);
  slice.measures.splice(position, 0, placed);
}

/**
 * Changes a value, and has the order follow it.
 * @param {Slice} slice @param {number} position @param {Partial<Measure>} changes
 */
export function changeMeasure(slice, position, changes) {
  const measure = slice.measures[position];
  const sorts = Object.values(slice.sorting).filter((sort) => sort && refersTo(sort.measure, measure));
  Object.assign(measure, changes);
  sorts.forEach((sort) => (sort.measure = referenceTo(measure)));
}

/**
 * Takes a value out of the pivot. A calculated one stays in the field list, unless it is deleted.
 * @param {Slice} slice @param {number} position @param {boolean} [deleted]
 */
export function removeMeasure(slice, position, deleted = false) {
  const measure = slice.measures[position];
  if (measure.formula === undefined || deleted) slice.measures.splice(position, 1);
  else measure.active = false;
  for (const key of /** @type {const} */ (['row', 'column'])) {
    const sort = slice.sorting[key];
    if (sort && refersTo(sort.measure, measure)) delete slice.sorting[key];
  }
  if (!deleted) return;
  for (const item of allItems(slice)) {
    setFilters(slice, item, (item.filter ?? []).filter((filter) => !filter.measure || !refersTo(filter.measure, measure)));
  }
}
