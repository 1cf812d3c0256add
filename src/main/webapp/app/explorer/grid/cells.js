// The parts that a grid's model builds its rows from.
import { h } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';

/** @typedef {import('../../shared/dom.js').Child} Child */

/**
 * @param {number} row -1 for the header
 * @param {number} column -1 for the frozen one
 * @param {{left?: number, width: number} & Record<string, unknown>} options the rest are attributes
 * @param {...Child} children
 */
export function cell(row, column, { left = 0, width, ...attributes }, ...children) {
  const element = h('div', { role: row < 0 ? 'columnheader' : 'gridcell', 'aria-colindex': column + 2, 'data-row': row, 'data-column': column, ...attributes }, ...children);
  element.classList.add('cell');
  element.style.setProperty('--left', `${left}px`);
  element.style.setProperty('--width', `${width}px`);
  return element;
}

/** @param {Record<string, unknown>} attributes @param {HTMLElement} frozen @param {HTMLElement[]} others */
export function gridRow(attributes, frozen, others) {
  const element = h('div', { role: 'row', ...attributes }, frozen, h('div', { class: 'grid-cells', role: 'presentation' }, others));
  element.classList.add('grid-row');
  frozen.classList.add('frozen');
  return element;
}

/**
 * A control for the pointer. The keyboard reaches the same through the cell's keys and menu.
 * @param {string} action @param {import('../../shared/icons.js').IconName} picture @param {string} title
 */
export function handle(action, picture, title) {
  return h('span', { class: 'handle', 'data-action': action, title, 'aria-hidden': true }, icon(picture));
}

/** Stands in for a value that is on its way. */
export function placeholder() {
  return h('span', { class: 'placeholder' });
}

/** The whole numbers from one to another, with both. @param {number} first @param {number} last */
export function between(first, last) {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);
}

/** @type {CanvasRenderingContext2D | undefined} */
let ruler;

/** The width of the widest of some texts, in bold. @param {string[]} texts */
export function widest(texts) {
  const pen = (ruler ??= /** @type {CanvasRenderingContext2D} */ (h('canvas').getContext('2d')));
  pen.font = `600 13px ${getComputedStyle(document.body).fontFamily}`;
  const longest = texts.toSorted((one, other) => other.length - one.length).slice(0, 12);
  // Tabular digits are all as wide as the zero.
  return Math.ceil(Math.max(0, ...longest.map((text) => pen.measureText(text.slice(0, 200).replace(/\d/g, '0')).width)));
}
