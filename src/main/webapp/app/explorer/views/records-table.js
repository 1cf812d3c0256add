// The grid's model for source rows, with sorting and selection.
import { copyText } from '../../shared/controls.js';
import { classes, h } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { Blocks, blocksBetween } from '../grid/blocks.js';
import { between, cell, gridRow, placeholder, widest } from '../grid/cells.js';
import { isNumber } from '../model/catalog.js';
import { memberText } from '../model/numbers.js';
import { Selection } from '../model/selection.js';

/**
 * @typedef {{name: string, caption: string, type: string, kind: string}} Column
 * @typedef {{version: string, total: number, fields: Column[], rows: import('../model/report.js').Member[][]}} RecordsAnswer
 * @typedef {import('../grid/grid.js').Range} Range
 * @typedef {import('../grid/grid.js').Layout} Layout
 */

const BLOCK_ROWS = 200;
const MOST_PADDING = 4;

/** @param {boolean | 'mixed'} checked @param {string} label */
function tick(checked, label) {
  return h('span', { class: 'tick', role: 'checkbox', 'aria-checked': checked, 'aria-label': label }, icon(checked === 'mixed' ? 'minus' : 'check'));
}

export class RecordsTable {
  rowCount = 0;
  headerRows = 1;
  hasFooter = false;
  selection = new Selection();
  /** @type {Column[]} */
  columns = [];
  /** @type {number[]} */
  #widths = [];
  /** The decimal places to which each column is padded, so that its points line up. @type {number[]} */
  #places = [];
  #anchor = 0;
  onSelect = () => {};
  /** @type {(column: Column, adding: boolean) => void} */
  onSort = () => {};
  /** @type {(column: Column, origin: Event | Element) => void} */
  onMenu = () => {};

  /**
   * @param {import('../workspace.js').Workspace} workspace
   * @param {import('../model/report.js').RecordSettings} request
   * @param {AbortSignal} signal
   */
  constructor(workspace, request, signal) {
    this.request = request;
    /** @type {Blocks<RecordsAnswer>} */
    this.blocks = new Blocks(async (key, version, reading) => {
      const answer = await workspace.post('records', { ...request, version, window: { offset: Number(key) * BLOCK_ROWS, limit: BLOCK_ROWS } }, reading);
      this.#learn(answer);
      return answer;
    }, signal);
  }

  /** @param {RecordsAnswer} answer */
  #learn({ total, fields, rows }) {
    this.rowCount = total;
    this.columns = fields;
    fields.forEach((field, at) => {
      const places = field.type === 'decimal' ? rows.map((row) => String(row[at]).split('.')[1]?.length ?? 0) : [];
      this.#places[at] = Math.min(MOST_PADDING, Math.max(this.#places[at] ?? 0, ...places));
      const needed = Math.max(widest([field.caption]) + 16, widest(rows.map((row) => this.#text(row[at], at))) * 0.95);
      this.#widths[at] = Math.max(this.#widths[at] ?? 72, Math.min(360, Math.ceil(needed) + 26));
    });
  }

  /** @param {import('../model/report.js').Member} value @param {number} column */
  #text(value, column) {
    if (value === null) return '';
    const text = memberText(value, this.columns[column]);
    const [, whole, fraction = ''] = (this.#places[column] > 0 && /^(-?\d+)(?:\.(\d+))?$/.exec(text)) || [];
    return whole ? `${whole}.${fraction.padEnd(this.#places[column], '0')}` : text;
  }

  /** @param {number} row */
  #values(row) {
    return this.blocks.get(String(Math.floor(row / BLOCK_ROWS)))?.rows[row % BLOCK_ROWS];
  }

  /** @param {number} width @returns {Layout} */
  layout(width) {
    const frozenWidth = 52 + widest([this.rowCount.toLocaleString()]);
    const spare = Math.floor((width - frozenWidth - this.#widths.reduce((sum, each) => sum + each, 0)) / this.#widths.length);
    const starts = [0];
    this.#widths.forEach((each, at) => starts.push(starts[at] + each + Math.max(0, Math.min(80, spare))));
    return { frozenWidth, columnCount: this.#widths.length, start: (column) => starts[column], columnAt: (x) => Math.max(0, starts.findLastIndex((start) => start <= x)) };
  }

  /** @param {Range} range */
  need({ firstRow, lastRow }) {
    this.blocks.want(blocksBetween(firstRow - 20, Math.min(this.rowCount - 1, lastRow + 40), BLOCK_ROWS).map(String));
  }

  /** @param {number} column @param {Range} range @param {Layout} layout */
  #box(column, range, layout) {
    return { left: layout.start(column) - layout.start(range.firstColumn), width: layout.start(column + 1) - layout.start(column) };
  }

  /** @param {Range} range @param {Layout} layout */
  header(range, layout) {
    const { size } = this.selection;
    const cells = between(range.firstColumn, range.lastColumn).map((column) => {
      const field = this.columns[column];
      const sort = this.request.sort?.find(({ uniqueName }) => uniqueName === field.name)?.sort;
      return cell(-1, column, { ...this.#box(column, range, layout), class: classes(isNumber(field) && 'number', sort && 'sorted'), 'aria-sort': sort && `${sort}ending` },
        h('span', { class: 'truncate', title: field.caption }, field.caption), sort && icon(sort === 'asc' ? 'arrow-up' : 'arrow-down'));
    });
    return [gridRow({}, cell(-1, -1, { width: layout.frozenWidth }, tick(size === this.rowCount || (size > 0 && 'mixed'), 'Select all rows')), cells)];
  }

  /** @param {number} row @param {Range} range @param {Layout} layout */
  row(row, range, layout) {
    const values = this.#values(row);
    const selected = this.selection.has(row);
    const cells = between(range.firstColumn, range.lastColumn).map((column) => {
      const text = values && this.#text(values[column], column);
      return cell(row, column, { ...this.#box(column, range, layout), class: isNumber(this.columns[column]) ? 'value' : 'text', title: text && text.length > 30 ? text : null },
        text ?? placeholder());
    });
    const number = h('span', { class: 'row-number' }, (row + 1).toLocaleString());
    return gridRow({ 'aria-selected': selected }, cell(row, -1, { width: layout.frozenWidth, role: 'rowheader' }, tick(selected, `Select row ${row + 1}`), number), cells);
  }

  /** @type {import('../grid/grid.js').GridModel['act']} */
  act = ({ row, column }, action, event, element) => {
    const { selection } = this;
    const pressed = action === 'click' || action === 'enter' || action === 'space';
    if (action === 'all' || (pressed && row < 0 && column < 0)) {
      selection.set(0, this.rowCount - 1, action === 'all' || selection.size < this.rowCount);
    } else if (action === 'menu' && column >= 0) {
      return this.onMenu(this.columns[column], event.type === 'contextmenu' ? event : element);
    } else if (row < 0) {
      return void (pressed && this.onSort(this.columns[column], event.shiftKey));
    } else if (action === 'copy') {
      return void copyText(String(this.#values(row)?.[column] ?? ''));
    } else if (action === 'extend' || (pressed && event.shiftKey)) {
      if (action === 'extend' && selection.size === 0) this.#anchor = Math.max(0, row + ({ ArrowDown: -1, ArrowUp: 1 }[/** @type {KeyboardEvent} */ (event).key] ?? 0));
      if (action === 'extend') selection.clear();
      selection.set(Math.min(this.#anchor, this.rowCount - 1), row, true);
    } else if (pressed) {
      const toggles = action !== 'click' || column < 0 || event.ctrlKey || event.metaKey;
      if (!toggles) selection.clear();
      selection.set(row, row, !selection.has(row));
      this.#anchor = row;
    } else {
      return;
    }
    this.onSelect();
  };
}
