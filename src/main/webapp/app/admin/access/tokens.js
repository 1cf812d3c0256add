// The tokens with which programs call the API.
import { api, apiAddress, path } from '../../shared/api.js';
import { button, copyText, field, input, select } from '../../shared/controls.js';
import { confirmDialog, openDialog } from '../../shared/dialog.js';
import { h } from '../../shared/dom.js';
import { emptyState, notice } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { mistake, newName } from '../parts/form.js';
import { fullTime, timeAgo } from '../parts/format.js';
import { badge, moreButton, named, pageHeader, readOnlyMark, snippet, table } from '../parts/layout.js';
import { attempt, present } from '../parts/loading.js';
import { attributesField, rolesCell, rolesField, viewAsItem } from './holders.js';
import { openHome } from './roles.js';

/** @typedef {import('../types.js').Holder} Holder */

const DAY = 86_400_000;
const SOON = 7 * DAY;

/** @param {HTMLElement} view @param {import('../../main.js').Context} context */
export function showTokens(view, context) {
  const { signal, me, ways } = context;
  const add = () => button('Issue token', { icon: 'plus', kind: 'primary', onclick: issue });
  const isMine = (/** @type {Holder} */ token) => me.kind === 'token' && me.name === token.name;
  view.append(pageHeader('Tokens', { about: 'Secrets with which apps, grids and scripts call this server.', actions: [!me.open && add()] }));
  if (me.open) return view.append(openHome('Tokens'));
  const refresh = present(view, { what: 'the tokens', signal, draw, read: (signal) => api('GET', 'admin/tokens', { signal }) });

  /** @param {{tokens: Holder[]}} answer */
  function draw({ tokens }) {
    if (tokens.length === 0) return h('div', { class: 'card' }, emptyState('key', 'No tokens yet', 'Issue one for each app, so that each can be revoked alone.', add()));
    return h('div', { class: 'card admin-panel' }, table('Tokens', [
      { title: 'Token', cell: (token) => named('key', token.name, { about: about(token) }) },
      { title: 'Roles', cell: rolesCell },
      { title: 'Expires', kind: 'tight', cell: expiry },
      { title: 'Actions', kind: 'actions', cell: (token) => [
        !token.readOnly && button('Revoke', { kind: 'small danger', 'aria-label': `Revoke ${token.name}`, onclick: () => revoke(token) }),
        moreButton(token.name, [viewAsItem(context, token)]),
      ] },
    ], tokens));
  }

  /** @param {Holder} token */
  function about({ name, readOnly, created }) {
    if (!readOnly) return created && ['Issued ', timeAgo(created)];
    return [ways.demoTokens.some((demo) => demo.name === name) && h('span', null, 'Demo, shown to everyone'), readOnlyMark()];
  }

  function issue() {
    attempt(async () => openTokenDialog((await api('GET', 'admin/roles', { signal })).roles, refresh));
  }

  /** @param {Holder} token */
  function revoke(token) {
    const consequence = `${isMine(token) ? 'You are signed in with this token. ' : ''}Whatever uses it is refused from its next request on. This cannot be undone.`;
    confirmDialog(`Revoke ${token.name}?`, consequence, 'Revoke token', async () => {
      await api('DELETE', path`admin/tokens/${token.name}`);
      toast(`Revoked ${token.name}`);
      await refresh();
    });
  }
}

/** @param {Holder} token */
function expiry({ expires, expired }) {
  if (!expires) return h('span', { class: 'muted' }, 'Never');
  if (expired) return h('span', { title: fullTime(expires) }, badge('Expired', 'danger', 'alert'));
  return h('span', { class: Date.parse(expires) - Date.now() < SOON ? 'badge warning' : null }, timeAgo(expires));
}

/** @param {import('../types.js').Role[]} allRoles @param {() => Promise<void>} onIssued */
function openTokenDialog(allRoles, onIssued) {
  const name = input({ maxlength: 200, placeholder: 'intranet' });
  const roles = rolesField(allRoles, []);
  const attributes = attributesField({});
  const life = select([['7', 'In 7 days'], ['30', 'In 30 days'], ['90', 'In 90 days'], ['365', 'In a year'], ['date', 'After a date'], ['never', 'Never']], { value: '90' });
  const date = input({ type: 'date', max: '9999-12-30' });
  const dateField = field('Last day', date);
  dateField.hidden = true;
  life.addEventListener('change', () => (dateField.hidden = life.value !== 'date'));

  function expires() {
    if (life.value === 'never') return undefined;
    const end = life.value === 'date' ? Date.parse(`${date.value}T23:59:59`) : Date.now() + Number(life.value) * DAY;
    if (!(end > Date.now())) throw mistake(date, 'Choose today or a later day.');
    return new Date(end).toISOString();
  }

  const dialog = openDialog({
    title: 'Issue a token',
    submitLabel: 'Issue token',
    body: [field('Name', name, 'What the audit trail knows it by.'), roles.element, h('div', { class: 'columns' }, field('Expires', life), dateField), attributes.element],
    async onSubmit() {
      const body = { name: newName(name, 'token', []), roles: roles.read(), attributes: attributes.read(), expires: expires() };
      const issued = await api('POST', 'admin/tokens', { body });
      dialog.close();
      showSecret(issued);
      onIssued();
    },
  });
}

/** @param {Holder & {token: string}} issued */
function showSecret({ name, token }) {
  const secret = input({ value: token, readonly: true, class: 'input mono', 'aria-label': 'The token', onfocus: () => secret.select() });
  const copy = button('Copy', { icon: 'copy', kind: 'primary', onclick: () => copyText(token, 'Copied the token') });
  openDialog({
    title: `The token for ${name}`,
    size: 'wide',
    body: [
      notice('warning', h('strong', null, 'Copy it now. '), 'It is shown only this once, because the server keeps only its hash.'),
      h('div', { class: 'row' }, secret, copy),
      h('div', { class: 'field' }, h('span', { class: 'access-label' }, 'Try it'), snippet(`curl -H 'UserToken: ${token}' \\\n  ${apiAddress('indexes')}`)),
    ],
    footer: h('span'),
  });
}
