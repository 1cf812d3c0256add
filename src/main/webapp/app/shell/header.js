// The bar at the top of every page.
import { session } from '../shared/api.js';
import { button, iconButton, segmented } from '../shared/controls.js';
import { h } from '../shared/dom.js';
import { icon } from '../shared/icons.js';
import { openMenu } from '../shared/menu.js';
import { isDark, toggleTheme } from './theme.js';

/**
 * @typedef {object} HeaderOptions
 * @property {import('../main.js').Me | null} me
 * @property {import('./sign-in.js').Ways['demoTokens']} demoTokens
 * @property {string} section
 * @property {string} exploreAddress
 * @property {(token: string) => void} useDemo
 * @property {() => void} signIn
 * @property {() => void} signOut
 * @property {() => void} viewAs
 */

/** @param {HeaderOptions} options */
export function headerContent(options) {
  const { me, demoTokens, section } = options;
  /** @param {string} label @param {string} href @param {boolean} current */
  const link = (label, href, current) => h('a', { href, 'data-key': label, 'aria-current': current ? 'page' : null }, label);
  return [
    h('a', { class: 'brand', href: '#/', 'aria-label': 'Pintle' }, h('img', { src: 'app/logo.svg', alt: '', width: 26, height: 26 }), h('span', null, 'Pintle')),
    me?.admin && h('nav', { class: 'app-nav', 'aria-label': 'Sections' },
      link('Explore', section === 'admin' ? options.exploreAddress : '#/', section !== 'admin'), link('Admin', '#/admin', section === 'admin')),
    h('span', { class: 'grow' }),
    me && demoTokens.length > 0 && h('div', { class: 'demo-roles row' },
      h('span', { class: 'hint' }, 'See the demo as'),
      segmented('Demo role', demoTokens.map((demo) => ({ value: demo.token, label: demo.name })), session.token, options.useDemo)),
    iconButton(isDark() ? 'sun' : 'moon', isDark() ? 'Switch to the light theme' : 'Switch to the dark theme', { 'data-key': 'theme', onclick: toggleTheme }),
    me && (me.kind === 'anonymous' ? button('Sign in', { onclick: options.signIn }) : account(me, options)),
  ];
}

/** @param {import('../main.js').Me} me @param {HeaderOptions} options */
function account(me, { demoTokens, useDemo, viewAs, signIn, signOut }) {
  const name = me.name ?? 'Signed in';
  /** @param {MouseEvent} event */
  const onclick = (event) => openMenu(event, [
    { heading: me.roles.length ? `Roles: ${me.roles.join(', ')}` : me.admin ? 'Administrator' : 'No roles' },
    me.admin && !me.open && { label: 'View as…', icon: 'eye', action: viewAs },
    '-',
    demoTokens.length > 0 && { heading: 'Demo roles' },
    ...demoTokens.map((demo) => ({ label: demo.name, checked: demo.token === session.token, action: () => useDemo(demo.token) })),
    '-',
    session.token ? { label: 'Sign out', icon: 'sign-out', action: signOut } : { label: 'Sign in with a token…', icon: 'key', action: signIn },
  ]);
  return h('button', { type: 'button', class: 'button ghost account', 'data-key': 'account', 'aria-haspopup': 'menu', 'aria-label': `Account: ${name}`, onclick },
    h('span', { class: 'avatar' }, [...name][0]), h('span', { class: 'truncate' }, name), icon('chevron-down'));
}
