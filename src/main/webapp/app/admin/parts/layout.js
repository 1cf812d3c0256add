// The pieces that every page of the console is made of.
import { iconButton } from '../../shared/controls.js';
import { classes, h, uniqueId } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { openMenu } from '../../shared/menu.js';

/**
 * @typedef {import('../../shared/dom.js').Child} Child
 * @typedef {import('../../shared/dom.js').Leaf} Leaf
 * @typedef {import('../../shared/icons.js').IconName} IconName
 */

/** The address of a page of the console. @param {...string} segments */
export function address(...segments) {
  return `#/admin/${segments.map(encodeURIComponent).join('/')}`;
}

/** @param {string} label @param {string} href @param {{icon?: IconName, kind?: string}} [options] */
export function linkButton(label, href, { icon: name, kind } = {}) {
  return h('a', { class: classes('button', kind), href, 'data-key': href }, name && icon(name), label);
}

/**
 * Also gives the browser's tab its title.
 * @param {string} title
 * @param {{about?: Child, back?: [label: string, href: string], badges?: Leaf[], actions?: Leaf[]}} [options]
 */
export function pageHeader(title, { about, back, badges, actions } = {}) {
  document.title = `${title} · Admin · Pintle`;
  return h('header', { class: 'admin-header' },
    back && h('a', { class: 'admin-back', href: back[1], 'data-key': 'back' }, icon('chevron-left'), back[0]),
    h('div', { class: 'admin-title' },
      h('div', { class: 'row wrap' }, h('h1', { tabindex: -1, 'data-key': 'title' }, title), badges),
      about ? h('p', { class: 'muted' }, about) : null),
    actions && h('div', { class: 'row wrap' }, actions));
}

/** A card with a heading. @param {string} title @param {{about?: Child, actions?: Child}} options @param {...Child} content */
export function panel(title, { about, actions }, ...content) {
  const id = uniqueId();
  return h('section', { class: 'card admin-panel', 'aria-labelledby': id },
    h('div', { class: 'admin-panel-head' },
      h('div', { class: 'admin-title' }, h('h2', { id }, title), about ? h('p', { class: 'muted' }, about) : null), actions),
    ...content);
}

/** A panel's content that keeps clear of its edges. @param {...Child} content */
export function padded(...content) {
  return h('div', { class: 'admin-padded stack' }, ...content);
}

/**
 * A table whose rows turn into blocks on a narrow window. The roles are spelt out because browsers drop them then.
 * @template Item
 * @param {string} label
 * @param {{title: string, cell: (item: Item) => Child, kind?: 'number' | 'actions' | 'tight'}[]} columns
 * @param {Item[]} items
 */
export function table(label, columns, items) {
  return h('table', { class: 'table admin-table', role: 'table', 'aria-label': label },
    h('thead', { role: 'rowgroup' }, h('tr', { role: 'row' }, columns.map(({ title, kind }) =>
      h('th', { role: 'columnheader', scope: 'col', class: kind }, kind === 'actions' ? h('span', { class: 'visually-hidden' }, title) : title)))),
    h('tbody', { role: 'rowgroup' }, items.map((item) => h('tr', { role: 'row' }, columns.map(({ title, cell, kind }) =>
      h('td', { role: 'cell', class: kind, 'data-label': title }, h('div', null, cell(item))))))));
}

/** A row's first cell. @param {IconName} picture @param {string} name @param {{href?: string, about?: Child}} [options] */
export function named(picture, name, { href, about } = {}) {
  return h('div', { class: 'admin-named' }, h('span', { class: 'admin-tile' }, icon(picture)),
    h('div', { class: 'grow' },
      href ? h('a', { class: 'admin-name', href, 'data-key': `name:${href}` }, name) : h('span', { class: 'admin-name' }, name),
      about ? h('div', { class: 'hint' }, about) : null));
}

/** @param {string} name @param {import('../../shared/menu.js').MenuEntry[]} entries */
export function moreButton(name, entries) {
  return iconButton('more', `Actions for ${name}`, { 'aria-haspopup': 'menu', 'data-key': `more:${name}`, onclick: (event) => openMenu(event, entries) });
}

/** @param {string} text @param {string} [kind] @param {IconName} [picture] */
export function badge(text, kind, picture) {
  return h('span', { class: classes('badge', kind) }, picture && icon(picture), text);
}

export function readOnlyMark() {
  return h('span', { class: 'admin-read-only', title: 'The configuration file declares it. Change it there.' }, icon('lock'), 'Configuration file');
}

/** A value, perhaps with a button that takes it away. @param {string} text @param {() => void} [remove] */
export function chip(text, remove) {
  return h('span', { class: 'admin-chip' }, h('span', { class: 'truncate', title: text }, text),
    remove && iconButton('close', `Remove ${text}`, { onclick: remove }));
}

/** @param {Leaf[]} items @param {string} [otherwise] */
export function chips(items, otherwise = '') {
  return items.length ? h('div', { class: 'admin-chips' }, items) : h('span', { class: 'muted' }, otherwise);
}

/** @param {([term: string, value: Child] | false)[]} pairs @param {string} [kind] */
export function facts(pairs, kind = 'admin-facts') {
  return h('dl', { class: kind }, pairs.map((pair) => pair && h('div', null, h('dt', null, pair[0]), h('dd', null, pair[1]))));
}

/** @param {string} label @param {number | null} fraction null if it is not known */
export function progressBar(label, fraction) {
  const percent = fraction === null ? null : Math.floor(fraction * 100);
  return h('div', { class: classes('admin-progress', percent === null && 'unknown'), role: 'progressbar', 'aria-label': label, 'aria-valuenow': percent },
    h('div', { style: percent === null ? null : { width: `${percent}%` } }));
}

/** @param {string[]} lines */
export function bullets(lines) {
  return h('ul', { class: 'admin-bullets' }, lines.map((line) => h('li', null, line)));
}

/** Lines for the configuration file. @param {string} text */
export function snippet(text) {
  return h('pre', { class: 'code admin-snippet' }, text);
}
