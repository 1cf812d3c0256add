// A short message at the foot of the window.
import { h } from './dom.js';
import { icon } from './icons.js';

/** @param {string} message @param {'success' | 'danger'} [kind] */
export function toast(message, kind = 'success') {
  document.querySelector('.toast')?.remove();
  const failed = kind === 'danger';
  // As a popover it shows above an open dialog.
  const element = h('div', { class: `toast ${kind}`, popover: 'manual', role: 'alert' }, icon(failed ? 'alert' : 'check'), message);
  document.body.append(element);
  element.showPopover();
  setTimeout(() => element.remove(), failed ? 9000 : 3500);
}
