// Every role, and what it allows.
import { api, path } from '../../shared/api.js';
import { button } from '../../shared/controls.js';
import { confirmDialog } from '../../shared/dialog.js';
import { h, plural } from '../../shared/dom.js';
import { emptyState } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { address, badge, linkButton, moreButton, named, pageHeader, readOnlyMark, snippet, table } from '../parts/layout.js';
import { present } from '../parts/loading.js';
import { viewAsRole } from './reach.js';
import { draftOf, entrySummary, entryTitle } from './rules.js';

/**
 * @typedef {import('../../main.js').Context} Context
 * @typedef {import('../types.js').Role} Role
 * @typedef {import('../types.js').Holder} Holder
 */

const MOST_ENTRIES = 3;

/** Says why a home that is open to all takes none of these. @param {string} things @param {string} [lines] that close it */
export function openHome(things, lines = '"Security": {"Roles": {}}') {
  return h('div', { class: 'card' }, emptyState('shield', 'This server is open to everyone',
    `Anyone who can reach it may read every index. ${things} would limit nothing, so they cannot be added. To close it, put this in the configuration file and restart. Sign in then with the token in PINTLE_ADMIN_TOKEN.`,
    snippet(lines)));
}

/** @param {Context} context @param {Role} role @param {() => unknown} onDeleted @returns {import('../../shared/menu.js').MenuEntry[]} */
export function roleMenu({ signal }, { name, readOnly }, onDeleted) {
  const remove = () => confirmDialog(`Delete ${name}?`, 'Callers that have this role lose what it allows. It cannot be deleted while a user or a token holds it.', 'Delete role', async () => {
    await api('DELETE', path`admin/roles/${name}`);
    toast(`Deleted ${name}`);
    if (!signal.aborted) await onDeleted();
  });
  return [
    { label: 'Duplicate', icon: 'copy', action: () => (location.hash = `${address('new-role')}?copy=${encodeURIComponent(name)}`) },
    '-',
    !readOnly && { label: 'Delete', icon: 'trash', danger: true, action: remove },
  ];
}

/** @param {HTMLElement} view @param {Context} context */
export function showRoles(view, context) {
  const { signal, me } = context;
  const add = () => linkButton('Add role', address('new-role'), { icon: 'plus', kind: 'primary' });
  view.append(pageHeader('Roles', { about: 'A role says which indexes, rows and fields its callers see.', actions: [!me.open && add()] }));
  if (me.open) return view.append(openHome('Roles'));
  /** @type {() => Promise<void>} */
  const refresh = present(view, {
    what: 'the roles', signal, draw,
    read: (signal) => Promise.all([api('GET', 'admin/roles', { signal }), api('GET', 'admin/users', { signal }), api('GET', 'admin/tokens', { signal })]),
  });

  /** @param {[{roles: Role[]}, {users: Holder[]}, {tokens: Holder[]}]} answers */
  function draw([{ roles }, { users }, { tokens }]) {
    if (roles.length === 0) return h('div', { class: 'card' }, emptyState('shield', 'No roles yet', 'Until there is one, only the operator’s token can read anything.', add()));
    /** @param {Role} role @param {Holder[]} holders @param {string} noun */
    const held = (role, holders, noun) => {
      const count = holders.filter((holder) => holder.roles.includes(role.name)).length;
      return count > 0 && plural(count, noun);
    };
    return h('div', { class: 'card admin-panel' }, table('Roles', [
      { title: 'Role', cell: (role) => named('shield', role.name, { href: address('roles', role.name), about: role.readOnly && readOnlyMark() }) },
      { title: 'Allows', cell: allows },
      { title: 'Held by', kind: 'tight', cell: (role) => h('span', { class: 'muted' }, [held(role, users, 'user'), held(role, tokens, 'token')].filter(Boolean).join(', ') || 'No user or token') },
      { title: 'Actions', kind: 'actions', cell: (role) => [
        button('View as', { kind: 'small', 'aria-label': `View as ${role.name}`, onclick: () => viewAsRole(context, role) }),
        moreButton(role.name, [{ label: role.readOnly ? 'Details' : 'Change', icon: role.readOnly ? 'info' : 'edit', action: () => (location.hash = address('roles', role.name)) }, ...roleMenu(context, role, refresh)]),
      ] },
    ], roles));
  }
}

/** @param {Role} role */
function allows({ definition, problems }) {
  if (definition.Admin) return badge('Administrator', 'accent');
  const { entries } = draftOf(definition);
  return [
    entries.length === 0 && h('span', { class: 'muted' }, 'Nothing'),
    ...entries.slice(0, MOST_ENTRIES).map((entry) => h('div', null, entryTitle(entry, entries), ' ', h('span', { class: 'muted access-summary' }, entrySummary(entry)))),
    entries.length > MOST_ENTRIES && h('div', { class: 'muted' }, `and ${entries.length - MOST_ENTRIES} more`),
    problems.length > 0 && h('div', { class: 'access-problems', title: problems.join('\n') }, badge(plural(problems.length, 'rule problem'), 'warning', 'alert')),
  ];
}
