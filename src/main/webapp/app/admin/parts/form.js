// What the pages with a form share.
import { messageOf } from '../../shared/api.js';
import { confirmDialog } from '../../shared/dialog.js';
import { fill } from '../../shared/dom.js';
import { notice } from '../../shared/states.js';

/** Asks before a link or the browser throws away unsaved changes. @param {() => boolean} isChanged @param {AbortSignal} signal */
export function guardChanges(isChanged, signal) {
  addEventListener('beforeunload', (event) => isChanged() && event.preventDefault(), { signal });
  document.addEventListener('click', (event) => {
    const link = event.target instanceof Element ? event.target.closest('a') : null;
    if (!link?.hash || event.ctrlKey || event.metaKey || !isChanged()) return;
    event.preventDefault();
    confirmDialog('Discard your changes?', 'What you have entered on this page is not saved.', 'Discard', () => {
      location.hash = link.hash;
    });
  }, { signal });
}

/** Marks a control as wrong until it is edited, and gives the error to throw. @param {HTMLElement} control @param {string} message */
export function mistake(control, message) {
  control.setAttribute('aria-invalid', 'true');
  control.addEventListener('input', () => control.removeAttribute('aria-invalid'), { once: true });
  control.focus();
  return new Error(message);
}

/**
 * The name of something new. Saving under a taken name would replace what has it.
 * @param {HTMLInputElement} control @param {string} kind @param {{name: string}[]} taken
 */
export function newName(control, kind, taken) {
  const name = control.value.trim();
  if (!name) throw mistake(control, `Give the ${kind} a name.`);
  if (/[/\\]|^\.\.?$/.test(name)) throw mistake(control, 'A name cannot have slashes, or be dots alone.');
  if (taken.some((each) => each.name === name)) throw mistake(control, `The ${kind} "${name}" exists already. Choose another name.`);
  return name;
}

/** @param {HTMLElement} place @param {unknown} error null to take the last one away */
export function showFailure(place, error) {
  place.hidden = error === null;
  fill(place, error !== null && notice('danger', messageOf(error)));
}
