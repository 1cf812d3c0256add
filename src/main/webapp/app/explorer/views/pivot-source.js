// One pivot, read block by block, with what its layout and heat map have learnt from the blocks so far.
import { Blocks, blocksBetween } from '../grid/blocks.js';
import { between, widest } from '../grid/cells.js';
import { pivotRequest, refersTo, shownMeasures } from '../model/report.js';
import { formattersFor, stepsTo, valueAt } from './pivot-data.js';

/** @typedef {import('./pivot-data.js').PivotAnswer} PivotAnswer @typedef {import('../model/report.js').Side} Side */

const BLOCK_ROWS = 100;
const BLOCK_VALUES = 40;
export const INDENT = 18;

export class PivotSource {
  /** The numbers of rows and of columns. The grand total comes after each. */
  totals = { rows: 0, columns: 0 };
  columnLevels = 0;
  labelWidth = 0;
  /** The width that each measure's columns need. @type {number[]} */
  valueWidths = [];
  /** @type {ReturnType<typeof formattersFor>} */
  formatters = [];
  /** @type {PivotAnswer['measures']} */
  results = [];
  /** The least and greatest value of each measure and level. @type {Map<string, [number, number]>} */
  #extremes = new Map();
  #size;

  /** @param {import('../workspace.js').Workspace} workspace @param {AbortSignal} signal */
  constructor(workspace, signal) {
    const { report, catalog } = workspace;
    this.catalog = catalog;
    this.report = report;
    this.measures = shownMeasures(report.slice);
    const size = (this.#size = { rows: BLOCK_ROWS, columns: Math.ceil(BLOCK_VALUES / this.measures.length) });
    /** @type {Blocks<PivotAnswer>} */
    this.blocks = new Blocks(async (key, version, reading) => {
      const [row, column] = key.split(':').map(Number);
      const answer = await workspace.post('pivot', {
        ...pivotRequest(report), version,
        window: { offset: row * size.rows, limit: size.rows }, columnWindow: { offset: column * size.columns, limit: size.columns },
      }, reading);
      this.#learn(answer);
      return answer;
    }, signal);
  }

  /** The blocks that hold a range of cells. @param {import('../grid/grid.js').Range} range @param {boolean} [measured] whether the totals are known */
  keys(range, measured = true) {
    /** @param {Side} side @param {number} first @param {number} last */
    const along = (side, first, last) => {
      const end = measured ? this.totals[side] - 1 : Infinity;
      return blocksBetween(Math.min(first, end), Math.min(last, end), this.#size[side]);
    };
    const count = this.measures.length;
    const columns = along('columns', Math.floor(range.firstColumn / count), Math.floor(range.lastColumn / count));
    return along('rows', range.firstRow, range.lastRow + 20).flatMap((row) => columns.map((column) => `${row}:${column}`));
  }

  /** @param {PivotAnswer} answer @param {Side} side @param {number} position */
  #holds(answer, side, position) {
    const { offset, headers, total } = answer[side];
    return position >= total || (position >= offset && position < offset + headers.length);
  }

  /** Undefined for the grand total, and until it has been read. @param {Side} side @param {number} position */
  header(side, position) {
    const axis = this.blocks.find((answer) => this.#holds(answer, side, position))?.[side];
    return axis?.headers[position - axis.offset];
  }

  /** Undefined until it has been read. @param {number} row @param {number} column @param {number} measure */
  value(row, column, measure) {
    const answer = this.blocks.find((each) => this.#holds(each, 'rows', row) && this.#holds(each, 'columns', column));
    /** @param {import('./pivot-data.js').AxisWindow} axis @param {number} position */
    const within = (axis, position) => (position >= axis.total ? -1 : position - axis.offset);
    return answer && valueAt(answer, within(answer.rows, row), within(answer.columns, column), measure);
  }

  /**
   * Where a value lies among those of its level: from 0 to 1, or to -1 below zero.
   * @param {number} value @param {number} measure @param {number} rowDepth -1 for the total @param {number} columnDepth
   */
  heat(value, measure, rowDepth, columnDepth) {
    const [least, most] = this.#extremes.get([measure, rowDepth, columnDepth].join()) ?? [0, 0];
    if (least === most || !Number.isFinite(value)) return 0;
    return least < 0 ? value / Math.max(most, -least) : (value - least) / (most - least);
  }

  /** @param {PivotAnswer} answer */
  #learn(answer) {
    const { rows, columns } = answer;
    const { slice } = this.report;
    this.totals = { rows: rows.total, columns: columns.total };
    this.results = answer.measures;
    this.formatters = formattersFor(this.catalog, this.report, answer);
    const paths = columns.headers.map(({ tuple }) => stepsTo(this.catalog, slice.columns, tuple));
    this.columnLevels = Math.max(this.columnLevels, ...paths.map((steps) => steps.length));
    const labels = rows.headers.map(({ tuple }) => stepsTo(this.catalog, slice.rows, tuple));
    const indent = INDENT * Math.max(0, ...labels.map((steps) => steps.length));
    this.labelWidth = Math.max(this.labelWidth, indent + widest(labels.map((steps) => steps[steps.length - 1].text)));
    const showsCaptions = this.measures.length > 1 || !slice.columns.length;
    const members = widest(['Grand total', ...paths.map((steps) => steps[steps.length - 1].text)]) + 16;
    answer.measures.forEach(({ caption }, measure) => {
      const arrow = slice.sorting.column && refersTo(slice.sorting.column.measure, this.measures[measure]) ? 16 : 0;
      const heading = Math.max(showsCaptions ? widest([caption]) * 0.92 + arrow : 0, members / this.measures.length, 62);
      const values = widest(this.#survey(answer, measure));
      this.valueWidths[measure] = Math.max(this.valueWidths[measure] ?? 0, Math.min(400, values), Math.ceil(Math.min(220, heading)));
    });
  }

  /** Notes a measure's extremes, and gives the texts that may be its widest. @param {PivotAnswer} answer @param {number} measure */
  #survey(answer, measure) {
    const { rows, columns } = answer;
    const texts = [];
    for (const row of between(-1, rows.headers.length - 1)) {
      for (const column of between(-1, columns.headers.length - 1)) {
        const value = valueAt(answer, row, column, measure);
        if (value === null) continue;
        const number = Number(value);
        const key = [measure, rows.headers[row]?.depth ?? -1, columns.headers[column]?.depth ?? -1].join();
        const [least, most] = this.#extremes.get(key) ?? [Infinity, -Infinity];
        if (Number.isFinite(number)) this.#extremes.set(key, [Math.min(least, number), Math.max(most, number)]);
        if (!(number >= least && number <= most) || Math.abs(number) < 0.1) texts.push(this.formatters[measure](value));
      }
    }
    return texts;
  }
}
