// The sign-in page.
import { api, ApiError, messageOf } from '../shared/api.js';
import { button, checkbox, field, input, segmented } from '../shared/controls.js';
import { fill, h } from '../shared/dom.js';
import { notice } from '../shared/states.js';

/**
 * @typedef {object} Ways
 * @property {boolean} open
 * @property {boolean} anonymous
 * @property {boolean} password
 * @property {boolean} container
 * @property {{name: string, roles: string[], token: string}[]} demoTokens
 */

/**
 * @param {Ways} ways
 * @param {(token: string, keep: boolean) => Promise<void>} signIn
 * @param {{reason?: string, onCancel?: () => void}} options
 */
export function signInPage(ways, signIn, { reason, onCancel }) {
  const name = input({ autocomplete: 'username', required: true });
  const password = input({ type: 'password', autocomplete: 'current-password', required: true });
  const token = input({ type: 'password', required: true });
  const fields = h('div', { class: 'stack' });
  const failure = h('div', { hidden: true });
  const submit = button('Sign in', { type: 'submit', kind: 'primary' });
  let way = ways.password ? 'password' : 'token';
  let keep = false;

  function showFields() {
    failure.hidden = true;
    fill(fields, way === 'password'
      ? [field('Name', name), field('Password', password)]
      : field('Token', token, ways.open ? 'The admin token was printed when the server started.' : 'An administrator can issue one for you.'));
  }

  async function readToken() {
    if (way === 'password') return (await api('POST', 'sign-in', { body: { name: name.value, password: password.value }, token: null })).token;
    if (!/^[ -~]+$/.test(token.value.trim())) throw new Error('A token has only plain letters, digits and signs. Copy it again.');
    return token.value.trim();
  }

  /** @param {() => Promise<string> | string} source */
  async function attempt(source) {
    submit.disabled = true;
    try {
      await signIn(await source(), keep);
    } catch (error) {
      const refused = error instanceof ApiError && error.status === 401;
      const wrong = way === 'token' ? 'This token is wrong or has expired.' : 'The name or the password is wrong.';
      fill(failure, notice('danger', refused ? wrong : messageOf(error)));
      failure.hidden = false;
      (way === 'token' ? token : password).select();
    } finally {
      submit.disabled = false;
    }
  }

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    attempt(readToken);
  }

  showFields();
  return h('form', { class: 'sign-in card stack', onsubmit },
    h('img', { src: 'app/logo.svg', alt: '', width: 40, height: 40 }),
    h('div', null, h('h1', null, 'Sign in to Pintle'), h('p', { class: 'muted' }, 'You will see the data that your roles allow.')),
    reason ? notice('warning', reason) : null,
    ways.demoTokens.length > 0 && [
      h('div', { class: 'demo-choices', role: 'group', 'aria-label': 'Demo roles' },
        ways.demoTokens.map((demo) => button(demo.name, { icon: 'user', onclick: () => attempt(() => demo.token) }))),
      h('div', { class: 'divider' }, 'or use your own'),
    ],
    ways.password && segmented('Way to sign in', [{ value: 'password', label: 'Password' }, { value: 'token', label: 'Token' }], way, (value) => {
      way = value;
      showFields();
    }),
    fields,
    checkbox('Stay signed in on this device', keep, (checked) => (keep = checked)),
    failure,
    submit,
    onCancel && button('Go back', { kind: 'ghost', onclick: onCancel }));
}
