// Starts the page: finds out who is calling, and shows the section that the address names.
import { api, ApiError, messageOf, session } from './shared/api.js';
import { button } from './shared/controls.js';
import { fill, h, refill } from './shared/dom.js';
import { emptyState, errorState } from './shared/states.js';
import { recall, remember } from './shared/storage.js';
import { toast } from './shared/toast.js';
import { headerContent } from './shell/header.js';
import { signInPage } from './shell/sign-in.js';
import { openViewAs, viewAsBanner } from './shell/view-as.js';

/**
 * @typedef {{name: string | null, kind: string, roles: string[], admin: boolean, open: boolean, maySaveReports: boolean}} Me
 * @typedef {import('./shared/api.js').ViewAs} ViewAs
 *
 * @typedef {object} Context what a section's `mount(container, context)` gets. It is mounted anew for each address
 * @property {Me} me
 * @property {import('./shell/sign-in.js').Ways} ways
 * @property {string[]} path the decoded segments after the section's name
 * @property {URLSearchParams} parameters
 * @property {AbortSignal} signal aborted when the user leaves
 * @property {ViewAs | null} viewAs the roles that an administrator is viewing the data as
 * @property {(viewAs: ViewAs | null, index?: string) => void} setViewAs goes to the explorer with these roles
 */

const [header, banner, main] = ['header', 'banner', 'main'].map((id) => /** @type {HTMLElement} */ (document.getElementById(id)));
/** @type {import('./shell/sign-in.js').Ways} */
let ways = { open: false, anonymous: false, password: false, container: false, demoTokens: [] };
/** @type {Me | null} */
let me = null;
/** @type {ViewAs | null} */
let viewAs = null;
let visit = new AbortController();
let exploreAddress = '#/';

function readAddress() {
  const [, route, query] = /** @type {string[]} */ (/^#?\/?([^?]*)\??(.*)$/s.exec(location.hash));
  const [section = '', ...path] = route.split('/').filter(Boolean).map((segment) => {
    try {
      return decodeURIComponent(segment);
    } catch {
      return segment;
    }
  });
  return { section, path, parameters: new URLSearchParams(query) };
}

function drawHeader() {
  refill(header, headerContent({
    me, demoTokens: ways.demoTokens, section: readAddress().section, exploreAddress, signOut,
    useDemo: (token) => signIn(token, false).catch((error) => toast(messageOf(error), 'danger')),
    signIn: () => showSignIn(),
    viewAs: () => openViewAs(viewAs, setViewAs),
  }));
}

/** Ends the section that is shown, with all that it has opened. */
function leave() {
  visit.abort();
  visit = new AbortController();
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  document.querySelector('.menu')?.remove();
  fill(banner);
  drawHeader();
}

/** @param {string} [reason] */
function showSignIn(reason) {
  leave();
  document.title = 'Sign in · Pintle';
  fill(main, signInPage(ways, signIn, { reason, onCancel: me ? route : undefined }));
  main.querySelector('input')?.focus();
}

async function route() {
  if (!me) return showSignIn();
  leave();
  const { section, path, parameters } = readAddress();
  const { signal } = visit;
  const container = h('div', { class: 'page' });
  fill(main, container);
  document.title = section === 'admin' ? 'Admin · Pintle' : 'Pintle';
  if (section === 'admin' && !me.admin) {
    return fill(container, emptyState('lock', 'This is for administrators', 'Your roles do not allow managing this server.',
      h('a', { class: 'button', href: exploreAddress }, 'Explore the data'), button('Sign in as another', { onclick: () => showSignIn() })));
  }
  if (viewAs && section !== 'admin') fill(banner, viewAsBanner(viewAs, setViewAs));
  try {
    const module = await import(section === 'admin' ? './admin/index.js' : './explorer/index.js');
    if (!signal.aborted) await module.mount(container, { me, ways, path, parameters, signal, viewAs, setViewAs });
  } catch (error) {
    if (!signal.aborted) fill(container, errorState('This page could not be shown', error, () => location.reload()));
  }
}

/** @param {ViewAs | null} roles @param {string} [index] */
function setViewAs(roles, index) {
  viewAs = roles;
  if (index !== undefined) history.pushState(null, '', `#/explore/${encodeURIComponent(index)}`);
  else if (readAddress().section === 'admin') history.pushState(null, '', exploreAddress);
  route();
}

/** @param {string | null} token @param {boolean} [keep] */
function storeToken(token, keep) {
  session.token = token;
  viewAs = null;
  // An empty text marks that the user has signed out, so that a demo does not sign in again by itself.
  remember('sessionStorage', 'token', token ?? '');
  remember('localStorage', 'token', keep ? token : null);
}

let lastSignIn = 0;

/** @param {string} token @param {boolean} keep */
async function signIn(token, keep) {
  const attempt = ++lastSignIn;
  const caller = await api('GET', 'me', { token });
  if (attempt !== lastSignIn) return;
  me = caller;
  storeToken(token, keep);
  route();
}

function signOut() {
  storeToken(null);
  me = null;
  exploreAddress = '#/';
  history.replaceState(null, '', '#/');
  leave();
  fill(main);
  start();
}

/** @param {string | null} token @returns {Promise<Me | null>} */
function identify(token) {
  return api('GET', 'me', { token }).catch((error) => {
    if (error instanceof ApiError && error.status === 401) return null;
    throw error;
  });
}

function expire() {
  me = null;
  storeToken(null);
  showSignIn('Your session has ended. Sign in again to carry on where you were.');
}

async function start() {
  drawHeader();
  try {
    ways = await api('GET', 'sign-in', { token: null });
    const stored = session.token ?? (recall('sessionStorage', 'token') || recall('localStorage', 'token'));
    const isNewcomer = recall('sessionStorage', 'token') === null && lastSignIn === 0 && !ways.anonymous;
    session.token = stored || (isNewcomer ? ways.demoTokens[0]?.token ?? null : null);
    me = session.token || ways.anonymous || ways.container ? await identify(session.token) : null;
    if (!me && session.token) {
      storeToken(null);
      me = ways.anonymous ? await identify(null) : null;
      if (!me) return expire();
      toast('Your session has ended, so you are no longer signed in.', 'danger');
    }
    route();
  } catch (error) {
    fill(main, errorState('Pintle could not start', error, start));
  }
}

session.onExpired = expire;
addEventListener('themechange', drawHeader);
addEventListener('hashchange', (event) => {
  const before = new URL(event.oldURL).hash;
  if (!before.startsWith('#/admin')) exploreAddress = before || '#/';
  route();
});
start();
