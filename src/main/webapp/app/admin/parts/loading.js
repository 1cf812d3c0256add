// Fetches what a page shows, and keeps it up to date.
import { ApiError, isAborted, latestOnly, messageOf } from '../../shared/api.js';
import { fill, h, refill } from '../../shared/dom.js';
import { emptyState, errorState, loadingState, notice } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';

/** @typedef {import('../../shared/dom.js').Child} Child */

const RETRY_MILLISECONDS = 3000;

/** A page begins with the focus on its heading, which also takes it when the focused thing goes. @param {HTMLElement} view */
function catchFocus(view) {
  if (document.activeElement === document.body) view.querySelector('h1')?.focus({ preventScroll: true });
}

/**
 * Shows a loading state, and then the page or why it cannot be shown.
 * @template Data
 * @param {HTMLElement} view
 * @param {object} options
 * @param {string} options.what such as "the roles"
 * @param {AbortSignal} options.signal
 * @param {(signal: AbortSignal) => Promise<Data>} options.read
 * @param {(data: Data) => Child} options.draw
 * @param {(data: Data) => number} [options.again] the milliseconds after which to read it again
 * @returns {() => Promise<void>} reads and draws it again at once
 */
export function present(view, { what, signal, read, draw, again }) {
  const nextSignal = latestOnly(signal);
  const trouble = h('div', { hidden: true });
  const content = h('div', { class: 'admin-content' }, loadingState(`Reading ${what}…`));
  let shown = false;
  let timer = 0;

  /** @param {number} milliseconds */
  function later(milliseconds) {
    // A redraw in the middle of a click, or under an open menu, would take the target away.
    timer = setTimeout(() => (document.hidden || document.querySelector('.admin :active, .menu') ? later(300) : refresh()), milliseconds);
  }

  /** @param {Child} child */
  function place(child) {
    const nodes = [child].flat(2).filter(Boolean);
    if (nodes.length !== content.children.length || nodes.some((node, at) => node !== content.children[at])) refill(content, child);
    catchFocus(view);
  }

  async function refresh() {
    clearTimeout(timer);
    try {
      const data = await read(nextSignal());
      trouble.hidden = true;
      place(draw(data));
      shown = true;
      if (again) later(again(data));
    } catch (error) {
      if (isAborted(error) || signal.aborted) return;
      if (error instanceof ApiError && error.status === 404) {
        trouble.hidden = true;
        return fill(content, emptyState('search', 'It is not here', error.message));
      }
      if (!shown) return fill(content, errorState(`Could not read ${what}`, error, refresh));
      if (trouble.hidden) fill(trouble, notice('warning', `What you see may be out of date. ${messageOf(error)}`));
      trouble.hidden = false;
      later(RETRY_MILLISECONDS);
    }
  }

  signal.addEventListener('abort', () => clearTimeout(timer));
  trouble.setAttribute('role', 'status');
  view.append(trouble, content);
  catchFocus(view);
  refresh();
  return refresh;
}

/**
 * A part of a page that is drawn again only when its data differs, so that it keeps selection and scrolling meanwhile.
 * @template Data
 * @param {(data: Data) => Child} draw
 * @returns {(data: Data) => HTMLElement}
 */
export function region(draw) {
  const element = h('div', { class: 'admin-region' });
  /** @type {string | undefined} */
  let drawn;
  return (data) => {
    const text = JSON.stringify(data);
    if (text !== drawn) refill(element, draw(data));
    drawn = text;
    return element;
  };
}

/** Runs what a button starts, and shows its failure. @param {() => Promise<unknown>} action */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    if (!isAborted(error)) toast(messageOf(error), 'danger');
  }
}
