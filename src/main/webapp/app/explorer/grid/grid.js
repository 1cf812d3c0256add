// A grid that draws only the cells in view. The header, the first column and the footer stay in place.
import { fill, h, uniqueId } from '../../shared/dom.js';
import { between } from './cells.js';
import { ScrollAxis } from './scroll-axis.js';

export const ROW_HEIGHT = 32;

/**
 * @typedef {object} Layout
 * @property {number} frozenWidth
 * @property {number} columnCount without the frozen one
 * @property {(column: number) => number} start where a column begins; for columnCount, where the last ends
 * @property {(x: number) => number} columnAt
 *
 * @typedef {{row: number, column: number}} Place the header is row -1, the footer row rowCount, the frozen column -1
 * @typedef {{firstRow: number, lastRow: number, firstColumn: number, lastColumn: number}} Range
 *
 * @typedef {object} GridModel
 * @property {number} rowCount
 * @property {number} headerRows
 * @property {boolean} hasFooter
 * @property {(width: number) => Layout} layout
 * @property {(range: Range) => void} need
 * @property {(range: Range, layout: Layout) => HTMLElement[]} header
 * @property {(row: number, range: Range, layout: Layout) => HTMLElement} row
 * @property {(place: Place, action: string, event: MouseEvent | KeyboardEvent, element: Element) => void} act
 *   the action is a handle's, or click, open (a double click), enter, space, menu, all, copy or extend (Shift and an arrow)
 */

export class Grid {
  /** @type {GridModel | undefined} */
  #model;
  /** @type {Layout | undefined} */
  #layout;
  #down = new ScrollAxis();
  #across = new ScrollAxis();
  #head = h('div', { class: 'grid-head', role: 'rowgroup' });
  #rows = h('div', { role: 'rowgroup' });
  #body = h('div', { class: 'grid-body', role: 'presentation' }, this.#rows);
  #foot = h('div', { class: 'grid-foot', role: 'rowgroup' });
  #window = h('div', { class: 'grid-window', role: 'presentation' }, this.#head, this.#body, this.#foot);
  #sizer = h('div', { class: 'grid-sizer', role: 'presentation' }, this.#window);
  #activeId = uniqueId();
  #drawn = '';
  /** The rows that are drawn, by their number and columns. @type {Map<string, HTMLElement>} */
  #kept = new Map();
  #bodyHeight = 0;
  #settling = 0;
  /** @type {Place} */
  active = { row: 0, column: -1 };
  /** @type {Range} */
  range = { firstRow: 0, lastRow: 0, firstColumn: 0, lastColumn: 0 };

  /** @param {Record<string, unknown>} attributes @param {AbortSignal} signal */
  constructor(attributes, signal) {
    this.element = h('div', { class: 'grid', tabindex: 0, style: { '--row-height': `${ROW_HEIGHT}px` }, ...attributes }, this.#sizer);
    this.element.addEventListener('scroll', () => this.#scrolled());
    this.element.addEventListener('keydown', (event) => this.#key(event));
    this.element.addEventListener('click', (event) => this.#pointer(event, 'click'));
    this.element.addEventListener('dblclick', (event) => this.#pointer(event, 'open'));
    this.element.addEventListener('contextmenu', (event) => this.#pointer(event, 'menu'));
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.refresh()));
    observer.observe(this.element);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** @param {GridModel} model @param {{rows: boolean, columns: boolean}} rewind where to go back to the start */
  show(model, rewind) {
    this.#model = model;
    if (rewind.rows) this.#down.moveTo(0);
    if (rewind.columns) this.#across.moveTo(0);
    this.refresh();
    this.#align();
  }

  /** Measures and draws again, after the model's content has changed. */
  refresh() {
    const model = this.#model;
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!model || width === 0) return;
    const layout = (this.#layout = model.layout(width));
    const fixedRows = model.headerRows + Number(model.hasFooter);
    this.#bodyHeight = Math.max(0, Math.min(model.rowCount * ROW_HEIGHT, height - fixedRows * ROW_HEIGHT));
    this.#down.measure((model.rowCount + fixedRows) * ROW_HEIGHT, height);
    this.#across.measure(layout.frozenWidth + layout.start(layout.columnCount), width);
    Object.assign(this.#sizer.style, { height: `${this.#down.size}px`, width: `${this.#across.size}px` });
    Object.assign(this.#window.style, { height: `${Math.min(height, this.#down.size)}px`, width: `${width}px` });
    this.#body.style.height = `${this.#bodyHeight}px`;
    this.element.setAttribute('aria-rowcount', String(model.rowCount + fixedRows));
    this.element.setAttribute('aria-colcount', String(layout.columnCount + 1));
    this.#drawn = '';
    this.#kept.clear();
    this.#draw();
  }

  #scrolled() {
    this.#down.follow(this.element.scrollTop);
    this.#across.follow(this.element.scrollLeft);
    this.#draw();
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#align(), 300);
  }

  #align() {
    for (const [axis, property] of /** @type {const} */ ([[this.#down, 'scrollTop'], [this.#across, 'scrollLeft']])) {
      axis.align((bar) => {
        this.element[property] = bar;
        return this.element[property];
      });
    }
  }

  #draw() {
    const [model, layout] = [this.#model, this.#layout];
    if (!model || !layout) return;
    const [top, left] = [Math.round(this.#down.offset), Math.round(this.#across.offset)];
    const range = (this.range = {
      firstRow: Math.floor(top / ROW_HEIGHT),
      lastRow: Math.min(model.rowCount - 1, Math.floor((top + this.#bodyHeight) / ROW_HEIGHT)),
      firstColumn: layout.columnAt(left),
      lastColumn: Math.min(layout.columnCount - 1, layout.columnAt(left + this.element.clientWidth - layout.frozenWidth)),
    });
    this.#rows.style.translate = `0 ${range.firstRow * ROW_HEIGHT - top}px`;
    this.#window.style.setProperty('--hidden', `${left - layout.start(range.firstColumn)}px`);
    this.#window.classList.toggle('shifted', left > 0);
    const key = Object.values(range).join();
    if (key === this.#drawn) return;
    this.#drawn = key;
    model.need(range);
    /** @param {HTMLElement} element @param {number} position */
    const numbered = (element, position) => {
      element.setAttribute('aria-rowindex', String(position + 1));
      return element;
    };
    /** @param {number} row */
    const drawRow = (row) => numbered(model.row(row, range, layout), model.headerRows + row);
    fill(this.#head, model.header(range, layout).map(numbered));
    this.#kept = new Map(between(range.firstRow, range.lastRow).map((row) => {
      const name = [row, range.firstColumn, range.lastColumn].join();
      return [name, this.#kept.get(name) ?? drawRow(row)];
    }));
    this.#arrange([...this.#kept.values()]);
    fill(this.#foot, model.hasFooter && drawRow(model.rowCount));
    this.#mark();
  }

  /** Rows that stay in view stay in the page, so that the browser need not lay them out again. @param {Element[]} rows */
  #arrange(rows) {
    [...this.#rows.children].filter((row) => !rows.includes(row)).forEach((row) => row.remove());
    rows.forEach((row, at) => this.#rows.children[at] === row || this.#rows.insertBefore(row, this.#rows.children[at] ?? null));
  }

  /** Marks the active cell. Of a column's header cells, that is the lowest. */
  #mark() {
    this.element.querySelector(`#${this.#activeId}`)?.removeAttribute('id');
    this.element.querySelector('.active')?.classList.remove('active');
    const element = [...this.element.querySelectorAll(`[data-row="${this.active.row}"][data-column="${this.active.column}"]`)].at(-1);
    if (element) {
      element.id = this.#activeId;
      element.classList.add('active');
      this.element.setAttribute('aria-activedescendant', this.#activeId);
    } else {
      this.element.removeAttribute('aria-activedescendant');
    }
    return element;
  }

  /** Makes a cell the active one, and scrolls it into view. @param {Place} place */
  #moveTo(place) {
    const [model, layout] = [this.#model, this.#layout];
    if (!model || !layout) return undefined;
    const row = Math.max(-1, Math.min(place.row, model.rowCount - Number(!model.hasFooter)));
    const column = Math.max(-1, Math.min(place.column, layout.columnCount - 1));
    this.active = { row, column };
    /** @param {ScrollAxis} axis @param {number} start @param {number} end @param {number} room */
    const reveal = (axis, start, end, room) => axis.moveTo(Math.min(start, Math.max(axis.offset, end - room)));
    if (row >= 0) reveal(this.#down, row * ROW_HEIGHT, (row + 1) * ROW_HEIGHT, this.#bodyHeight);
    if (column >= 0) reveal(this.#across, layout.start(column), layout.start(column + 1), this.element.clientWidth - layout.frozenWidth);
    this.#align();
    this.#draw();
    return this.#mark();
  }

  /** @param {MouseEvent} event @param {string} action */
  #pointer(event, action) {
    const target = /** @type {Element} */ (event.target);
    const element = target.closest('.cell');
    // The menu key has been dealt with as a key.
    if (action === 'menu' && target === this.element) event.preventDefault();
    if (!(element instanceof HTMLElement)) return;
    const handle = target.closest('[data-action]');
    if (handle && action === 'open') return;
    this.active = { row: Number(element.dataset.row), column: Number(element.dataset.column) };
    this.#mark();
    this.#model?.act(this.active, (action === 'click' && handle?.getAttribute('data-action')) || action, event, element);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { row, column } = this.active;
    const command = event.ctrlKey || event.metaKey;
    const page = Math.max(1, Math.floor(this.#bodyHeight / ROW_HEIGHT) - 1);
    if (event.altKey) return;
    const move = {
      ArrowUp: [row - 1, column], ArrowDown: [row + 1, column], ArrowLeft: [row, column - 1], ArrowRight: [row, column + 1],
      PageUp: [Math.max(0, row - page), column], PageDown: [row + page, column],
      Home: [command ? 0 : row, -1], End: [command ? Infinity : row, Infinity],
    }[event.key];
    const action = move ? event.shiftKey && 'extend' : {
      Enter: 'enter', ' ': 'space', ContextMenu: 'menu', F10: event.shiftKey && 'menu', m: !command && 'menu', a: command && 'all', c: command && 'copy',
    }[event.key];
    if (!move && !action) return;
    event.preventDefault();
    const element = this.#moveTo(move ? { row: move[0], column: move[1] } : this.active);
    if (action && element) this.#model?.act(this.active, action, event, element);
  }
}
