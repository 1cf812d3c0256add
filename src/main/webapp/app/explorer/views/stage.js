// The place where a view shows its content, or says that it is loading, empty or has failed.
import { ApiError, isAborted, latestOnly } from '../../shared/api.js';
import { button } from '../../shared/controls.js';
import { fill, h } from '../../shared/dom.js';
import { emptyState, errorState, loadingState } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { addressOf } from '../model/address.js';
import { clearFilters } from '../model/edits.js';
import { allItems } from '../model/report.js';

/**
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {() => void} update follows the report
 * @property {() => import('../../shared/menu.js').MenuEntry[]} exports
 */

export class Stage {
  #cover = h('div', { class: 'stage-cover' });
  #nextSignal;
  #workspace;
  /** @type {(signal: AbortSignal) => Promise<unknown>} */
  #job = () => Promise.resolve();

  /** @param {import('../workspace.js').Workspace} workspace @param {HTMLElement} content @param {AbortSignal} signal */
  constructor(workspace, content, signal) {
    this.#workspace = workspace;
    this.#nextSignal = latestOnly(signal);
    this.content = content;
    this.element = h('div', { class: 'stage' }, content, this.#cover);
    this.cover(loadingState('Running the query…'));
  }

  /** Whether what shows belongs to an earlier report. */
  get isBusy() {
    return this.element.ariaBusy === 'true';
  }

  /** Hides the content behind a message, or with null shows it again. @param {HTMLElement | null} state */
  cover(state) {
    fill(this.#cover, state);
    this.#cover.hidden = !state;
    this.content.classList.toggle('covered', Boolean(state));
  }

  /** Runs a job in place of the one before, whose answers are then dropped. @param {(signal: AbortSignal) => Promise<unknown>} job */
  async run(job) {
    const signal = this.#nextSignal();
    this.#job = job;
    this.element.ariaBusy = 'true';
    if (!this.#cover.hidden) this.cover(loadingState('Running the query…'));
    try {
      await job(signal);
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
    if (!signal.aborted) this.element.ariaBusy = 'false';
  }

  /** @param {unknown} error */
  fail(error) {
    if (isAborted(error)) return;
    const retry = () => this.run(this.#job);
    if (error instanceof ApiError && error.code === 'STALE_VERSION') {
      toast('The index has been reloaded. This is its new data.');
      retry();
    } else if (error instanceof ApiError && error.status === 400) {
      this.cover(errorState('This report cannot be shown', error, undefined,
        history.length > 1 && button('Go back', { icon: 'arrow-left', onclick: () => history.back() }),
        h('a', { class: 'button', href: addressOf(this.#workspace.index) }, 'Start over')));
    } else {
      this.cover(errorState('The data could not be read', error, retry));
    }
  }

  /** Says why there are no rows. */
  showNoRows() {
    const workspace = this.#workspace;
    this.cover(allItems(workspace.slice).some((item) => item.filter?.length)
      ? emptyState('filter', 'No rows match', 'The filters leave none of the rows that you may see.',
        button('Clear the filters', { onclick: () => workspace.changeSlice(clearFilters) }))
      : emptyState('database', 'No rows', 'This index is empty, or your roles allow none of its rows.'));
  }
}
