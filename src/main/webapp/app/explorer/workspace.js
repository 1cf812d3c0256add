// The open index and its report. Every change goes through here, and so into the address and the browser's history.
import { api, path } from '../shared/api.js';
import { addressOf } from './model/address.js';
import { same } from './model/report.js';

/**
 * @typedef {import('./model/report.js').Report} Report
 *
 * @typedef {object} SavedReport
 * @property {string} id
 * @property {string} name
 * @property {string} index
 * @property {string | null} owner
 * @property {boolean} mine
 * @property {boolean} editable
 * @property {string} sharing
 * @property {string[]} roles
 * @property {string} updated
 * @property {unknown} [definition]
 */

export class Workspace {
  /** @type {(() => void)[]} */
  #listeners = [];

  /**
   * @param {import('../main.js').Context} context
   * @param {string} index
   * @param {import('./model/catalog.js').Catalog} catalog
   * @param {Report} report
   * @param {{entry: SavedReport, report: Report} | null} saved the saved report that was opened
   */
  constructor(context, index, catalog, report, saved) {
    this.context = context;
    this.index = index;
    this.catalog = catalog;
    this.report = report;
    this.saved = saved;
  }

  get slice() {
    return this.report.slice;
  }

  get isEdited() {
    return !this.saved || !same(this.saved.report, this.report);
  }

  /** Calls one of the index's routes. @param {string} route @param {object} body @param {AbortSignal} [signal] */
  post(route, body, signal = this.context.signal) {
    return api('POST', path`indexes/${this.index}/${route}`, { body, signal, viewAs: this.context.viewAs });
  }

  /** Runs a listener now, and after each change. @param {() => void} listener */
  watch(listener) {
    this.#listeners.push(listener);
    listener();
  }

  /** @param {(draft: Report) => unknown} edit changes a copy of the report in place */
  change(edit) {
    const draft = structuredClone(this.report);
    edit(draft);
    draft.formats = draft.formats.filter(({ name }) => !name || draft.slice.measures.some(({ format }) => format === name));
    if (same(draft, this.report)) return;
    this.report = draft;
    this.#publish('pushState');
  }

  /** @param {(slice: import('./model/report.js').Slice) => unknown} edit */
  changeSlice(edit) {
    this.change((draft) => edit(draft.slice));
  }

  /** @param {SavedReport | null} entry what the present report has been saved as */
  setSaved(entry) {
    this.saved = entry && { entry, report: this.report };
    this.#publish('replaceState');
  }

  /** @param {'pushState' | 'replaceState'} method */
  #publish(method) {
    if (this.context.signal.aborted) return;
    history[method](null, '', addressOf(this.index, { report: this.saved?.entry.id, state: this.isEdited ? this.report : undefined }));
    this.#listeners.forEach((listener) => listener());
  }
}
