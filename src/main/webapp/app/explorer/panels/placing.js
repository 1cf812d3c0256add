// Puts fields and values on the shelves, by dragging or through a menu.
import { openFilterDialog } from '../dialogs/filter.js';
import { placeField, placeMeasure, removeField, removeMeasure } from '../model/edits.js';
import { allItems, referenceTo, same, sameField } from '../model/report.js';

/**
 * @typedef {import('../workspace.js').Workspace} Workspace
 * @typedef {import('../model/report.js').Shelf | 'measures'} Target
 *
 * @typedef {object} Movable
 * @property {import('../model/report.js').AxisItem} [item] what it is on an axis or as a filter, if it can be
 * @property {import('../model/report.js').Measure} [measure] what it is as a value, if it can be
 * @property {Target} [from] the shelf that it is on
 * @property {number} [position] its position there
 */

/** @type {Record<Target, {title: string, icon: import('../../shared/icons.js').IconName}>} */
export const TARGETS = {
  rows: { title: 'Rows', icon: 'rows' },
  columns: { title: 'Columns', icon: 'columns' },
  measures: { title: 'Values', icon: 'sum' },
  reportFilters: { title: 'Filters', icon: 'filter' },
};

/** @type {{current: Movable | null}} */
export const dragged = { current: null };

/** @param {Movable} movable @param {Target} target */
export function fits(movable, target) {
  return Boolean(target === 'measures' ? movable.measure : movable.item);
}

/** @param {HTMLElement} element @param {Movable} movable */
export function makeDraggable(element, movable) {
  element.draggable = true;
  element.addEventListener('dragstart', (event) => {
    dragged.current = movable;
    event.dataTransfer?.setData('application/x-pintle-field', '');
    document.querySelectorAll('.shelf').forEach((shelf) => shelf.classList.toggle('welcoming', fits(movable, /** @type {Target} */ (shelf.getAttribute('data-shelf')))));
  });
  element.addEventListener('dragend', endDrag);
}

export function endDrag() {
  dragged.current = null;
  document.querySelectorAll('.shelf').forEach((shelf) => shelf.classList.remove('welcoming'));
}

/** @param {import('../model/report.js').Slice} slice @param {Movable} movable */
export function takeOff(slice, { item, from, position }) {
  if (from === 'measures' && position !== undefined) removeMeasure(slice, position);
  else if (from && item) removeField(slice, item);
}

/** @param {Workspace} workspace @param {Movable} movable @param {Target} target @param {number} [before] */
export function place(workspace, movable, target, before) {
  const { item, from } = movable;
  let { measure } = movable;
  if (target === 'measures' && measure) {
    // A field that is added again is wanted in another way.
    const { uniqueName } = measure;
    /** @param {import('../model/report.js').Measure} wanted */
    const isTaken = (wanted) => workspace.slice.measures.some((each) => same(referenceTo(each), referenceTo(wanted)));
    if (item && from !== 'measures' && isTaken(measure)) {
      const offered = ['average', 'count', 'min', 'max'].filter((name) => workspace.catalog.field(uniqueName).aggregations.includes(name));
      measure = offered.map((aggregation) => ({ uniqueName, aggregation })).find((other) => !isTaken(other)) ?? measure;
    }
    const added = measure;
    workspace.changeSlice((slice) => {
      if (from !== 'measures') takeOff(slice, movable);
      placeMeasure(slice, added, before);
    });
  } else if (target !== 'measures' && item) {
    const isFiltered = allItems(workspace.slice).some((each) => sameField(each, item) && each.filter);
    // Filtering a field from the list must not take it off its axis.
    if (target === 'reportFilters' && !from) return openFilterDialog(workspace, item);
    workspace.changeSlice((slice) => {
      if (from === 'measures') takeOff(slice, movable);
      placeField(slice, item, target, before);
    });
    if (target === 'reportFilters' && from !== target && !isFiltered) openFilterDialog(workspace, item);
  }
}

/** @param {Workspace} workspace @param {Movable} movable @returns {import('../../shared/menu.js').MenuEntry[]} */
export function placingEntries(workspace, movable) {
  return /** @type {Target[]} */ (Object.keys(TARGETS)).filter((target) => fits(movable, target) && target !== movable.from).map((target) => ({
    label: `${movable.from ? 'Move' : 'Add'} to ${TARGETS[target].title}`, icon: TARGETS[target].icon, action: () => place(workspace, movable, target),
  }));
}
