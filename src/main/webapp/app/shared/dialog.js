// Modal dialogs.
import { isAborted, messageOf } from './api.js';
import { button, iconButton } from './controls.js';
import { classes, fill, h, uniqueId } from './dom.js';
import { notice } from './states.js';

/**
 * @typedef {object} DialogOptions
 * @property {string} title
 * @property {string} [subtitle]
 * @property {import('./dom.js').Child} body
 * @property {'wide' | 'full'} [size]
 * @property {string} [submitLabel]
 * @property {boolean} [danger]
 * @property {() => unknown} [onSubmit] may be async. The dialog then closes, unless it returns false or throws; what it
 *   throws is shown. Without it there is no Cancel and no submit button
 * @property {import('./dom.js').Child} [footer] further buttons, on the left
 * @property {() => void} [onClose]
 */

/** @param {DialogOptions} options */
export function openDialog({ title, subtitle, body, size, submitLabel = 'Save', danger, onSubmit, footer, onClose }) {
  const id = uniqueId();
  const opener = document.activeElement?.getAttribute('data-key');
  const failure = h('div', { class: 'dialog-error', hidden: true });
  const submit = button(submitLabel, { type: 'submit', kind: danger ? 'danger' : 'primary' });
  const content = h('div', { class: 'dialog-body stack' }, body);
  const close = () => element.close();

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    if (!onSubmit || submit.disabled) return;
    submit.disabled = true;
    failure.hidden = true;
    try {
      if ((await onSubmit()) !== false) close();
    } catch (error) {
      failure.hidden = isAborted(error);
      fill(failure, notice('danger', messageOf(error)));
    } finally {
      submit.disabled = false;
    }
  }

  function onclose() {
    element.remove();
    // What opened the dialog may have been drawn anew since.
    const successor = opener && document.activeElement === document.body && document.querySelector(`[data-key="${CSS.escape(opener)}"]`);
    if (successor instanceof HTMLElement) successor.focus();
    onClose?.();
  }

  const element = h('dialog', { class: classes('dialog', size), 'aria-labelledby': id, onclose },
    h('form', { onsubmit },
      h('div', { class: 'dialog-header' },
        h('div', { class: 'grow' }, h('h2', { id }, title), subtitle ? h('p', { class: 'muted' }, subtitle) : null),
        iconButton('close', 'Close', { kind: 'small', onclick: close })),
      content,
      failure,
      Boolean(onSubmit || footer) && h('div', { class: 'dialog-footer' },
        footer, h('span', { class: 'grow' }), onSubmit ? [button('Cancel', { onclick: close }), submit] : button('Done', { onclick: close }))));
  document.body.append(element);
  element.showModal();
  const first = content.querySelector('[autofocus]') ?? content.querySelector('input:enabled, textarea:enabled, select:enabled');
  if (first instanceof HTMLElement) first.focus();
  return { element, close };
}

/**
 * Asks before something that cannot be undone.
 * @param {string} title @param {string} message @param {string} submitLabel @param {() => unknown} onSubmit
 */
export function confirmDialog(title, message, submitLabel, onSubmit) {
  return openDialog({ title, body: h('p', null, message), submitLabel, danger: true, onSubmit });
}
