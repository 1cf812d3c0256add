// Buttons and form controls.
import { classes, h, uniqueId } from './dom.js';
import { icon } from './icons.js';
import { toast } from './toast.js';

/** @typedef {import('./icons.js').IconName} IconName */

/**
 * @param {string} label
 * @param {{icon?: IconName, kind?: string, onclick?: (event: MouseEvent) => unknown} & Record<string, unknown>} [options]
 *   `kind` is any of primary, danger, ghost and small; the rest are attributes
 */
export function button(label, { icon: name, kind, ...attributes } = {}) {
  return h('button', { type: 'button', class: classes('button', kind), ...attributes }, name && icon(name), h('span', { class: 'label' }, label));
}

/**
 * @param {IconName} name @param {string} label
 * @param {{kind?: string, onclick?: (event: MouseEvent) => unknown} & Record<string, unknown>} [options]
 */
export function iconButton(name, label, { kind, ...attributes } = {}) {
  return h('button', { type: 'button', class: classes('button ghost icon-only', kind), title: label, 'aria-label': label, ...attributes }, icon(name));
}

/** @param {Record<string, unknown>} [attributes] */
export function input(attributes) {
  return h('input', { class: 'input', type: 'text', autocomplete: 'off', spellcheck: 'false', ...attributes });
}

/** @param {[value: string, label: string][]} choices @param {Record<string, unknown>} [attributes] */
export function select(choices, attributes) {
  return h('select', { class: 'input', ...attributes }, choices.map(([value, label]) => h('option', { value }, label)));
}

/** A control with its label. @param {string} label @param {HTMLElement} control @param {string} [hint] */
export function field(label, control, hint) {
  control.id ||= uniqueId();
  if (hint) control.setAttribute('aria-describedby', `${control.id}-hint`);
  return h('div', { class: 'field' }, h('label', { for: control.id }, label), control, hint ? h('p', { class: 'hint', id: `${control.id}-hint` }, hint) : null);
}

/** @param {import('./dom.js').Child} label @param {boolean} checked @param {(checked: boolean) => void} onChange */
export function checkbox(label, checked, onChange) {
  const box = h('input', { type: 'checkbox', checked });
  box.addEventListener('change', () => onChange(box.checked));
  return h('label', { class: 'check' }, box, label);
}

/** @param {string} label @param {(text: string) => void} onInput @param {string} [value] */
export function searchBox(label, onInput, value = '') {
  const box = input({ type: 'search', placeholder: label, 'aria-label': label, value });
  box.addEventListener('input', () => onInput(box.value.trim()));
  // Enter must not submit the dialog around it.
  box.addEventListener('keydown', (event) => event.key === 'Enter' && event.preventDefault());
  return h('div', { class: 'search' }, icon('search'), box);
}

/**
 * A row of buttons of which one is chosen.
 * @template {string} Value
 * @param {string} label
 * @param {{value: Value, label: string, icon?: IconName}[]} choices
 * @param {Value | null} chosen
 * @param {(value: Value) => void} onChange
 */
export function segmented(label, choices, chosen, onChange) {
  const buttons = choices.map((choice, at) =>
    h('button', { type: 'button', role: 'radio', 'aria-label': choice.label, title: choice.icon && choice.label, 'data-key': `${label}:${choice.value}`, onclick: () => choose(at) },
      choice.icon && icon(choice.icon), h('span', { class: 'label' }, choice.label)));
  /** @param {number} at */
  const mark = (at) => buttons.forEach((each, position) => {
    each.setAttribute('aria-checked', String(position === at));
    each.tabIndex = position === Math.max(at, 0) ? 0 : -1;
  });
  /** @param {number} at */
  function choose(at) {
    mark(at);
    buttons[at].focus();
    onChange(choices[at].value);
  }
  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    choose((buttons.findIndex((each) => each === event.target) + step + buttons.length) % buttons.length);
  }
  mark(choices.findIndex((choice) => choice.value === chosen));
  return h('div', { class: 'segmented', role: 'radiogroup', 'aria-label': label, onkeydown }, buttons);
}

/** @param {string} text @param {string} [confirmation] */
export async function copyText(text, confirmation = 'Copied') {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Pages that come over plain HTTP have no clipboard API.
    const focused = document.activeElement;
    const holder = h('textarea', { class: 'visually-hidden', value: text });
    (focused?.closest('dialog') ?? document.body).append(holder);
    holder.select();
    const copied = document.execCommand('copy');
    holder.remove();
    if (focused instanceof HTMLElement) focused.focus();
    if (!copied) return toast('The browser did not allow copying. Select the text and copy it yourself.', 'danger');
  }
  toast(confirmation);
}
