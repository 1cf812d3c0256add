// What stands in for content that is loading, empty or failed.
import { messageOf } from './api.js';
import { button } from './controls.js';
import { h } from './dom.js';
import { icon } from './icons.js';

/** @param {string} message */
export function loadingState(message) {
  return h('div', { class: 'state', role: 'status' }, h('span', { class: 'spinner' }), h('p', null, message));
}

/** @param {import('./icons.js').IconName} picture @param {string} title @param {string} message @param {...(HTMLElement | false | undefined)} actions */
export function emptyState(picture, title, message, ...actions) {
  return h('div', { class: 'state', role: 'status' },
    h('span', { class: 'state-icon' }, icon(picture)), h('h2', null, title), h('p', null, message),
    actions.some(Boolean) && h('div', { class: 'row wrap' }, actions));
}

/** @param {string} title @param {unknown} error @param {() => unknown} [retry] @param {...(HTMLElement | false)} actions */
export function errorState(title, error, retry, ...actions) {
  const element = emptyState('alert', title, messageOf(error), retry && button('Try again', { icon: 'refresh', onclick: () => retry() }), ...actions);
  element.classList.add('failed');
  element.setAttribute('role', 'alert');
  return element;
}

/** @param {'accent' | 'success' | 'warning' | 'danger'} kind @param {...import('./dom.js').Child} content */
export function notice(kind, ...content) {
  const picture = kind === 'success' ? 'check' : kind === 'accent' ? 'info' : 'alert';
  return h('div', { class: `notice ${kind}`, role: kind === 'danger' ? 'alert' : null }, icon(picture), h('div', { class: 'grow' }, ...content));
}
