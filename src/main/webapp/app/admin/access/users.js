// The people who sign in with a password.
import { api, path } from '../../shared/api.js';
import { button, field, input } from '../../shared/controls.js';
import { confirmDialog, openDialog } from '../../shared/dialog.js';
import { h } from '../../shared/dom.js';
import { emptyState } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { mistake, newName } from '../parts/form.js';
import { timeAgo } from '../parts/format.js';
import { moreButton, named, pageHeader, readOnlyMark, snippet, table } from '../parts/layout.js';
import { attempt, present } from '../parts/loading.js';
import { attributesField, rolesCell, rolesField, viewAsItem } from './holders.js';
import { openHome } from './roles.js';

/** @typedef {import('../types.js').Holder} Holder */

const ENABLE = '"Security": {"Authorization": {"Enabled": true}}';
const SHORTEST_PASSWORD = 8;

/** @param {HTMLElement} view @param {import('../../main.js').Context} context */
export function showUsers(view, context) {
  const { signal, me, ways } = context;
  const add = () => button('Add user', { icon: 'plus', kind: 'primary', onclick: () => edit() });
  const isMe = (/** @type {Holder} */ user) => me.kind === 'user' && me.name === user.name;
  view.append(pageHeader('Users', { about: 'People who sign in with a name and a password.', actions: [ways.password && add()] }));
  if (me.open) return view.append(openHome('Users', ENABLE));
  const refresh = present(view, { what: 'the users', signal, draw, read: (signal) => api('GET', 'admin/users', { signal }) });

  /** @param {{users: Holder[]}} answer */
  function draw({ users }) {
    return [
      !ways.password && h('div', { class: 'card' }, emptyState('lock', 'Passwords are turned off',
        'Nobody can sign in as a user. To allow it, add this to the configuration file and restart. Tokens work without it.', snippet(ENABLE))),
      ways.password && users.length === 0 && h('div', { class: 'card' }, emptyState('user', 'No users yet', 'Add one for each person who should sign in to the explorer.', add())),
      users.length > 0 && h('div', { class: 'card admin-panel' }, table('Users', [
        { title: 'User', cell: (user) => named('user', user.name, { about: user.readOnly ? readOnlyMark() : isMe(user) && 'You' }) },
        { title: 'Roles', cell: rolesCell },
        { title: 'Added', kind: 'tight', cell: (user) => user.created && h('span', { class: 'muted' }, timeAgo(user.created)) },
        { title: 'Actions', kind: 'actions', cell: (user) => [
          !user.readOnly && ways.password && button('Change', { kind: 'small', 'aria-label': `Change ${user.name}`, 'data-key': `change:${user.name}`, onclick: () => edit(user) }),
          moreButton(user.name, [viewAsItem(context, user), '-', !user.readOnly && { label: 'Delete', icon: 'trash', danger: true, action: () => remove(user) }]),
        ] },
      ], users)),
    ];
  }

  /** @param {Holder} [user] */
  function edit(user) {
    attempt(async () => openUserDialog((await api('GET', 'admin/roles', { signal })).roles, user, refresh));
  }

  /** @param {Holder} user */
  function remove(user) {
    const consequence = isMe(user) ? 'This is you. You will be signed out at once, and cannot sign in again.' : 'They are signed out at once, and cannot sign in again.';
    confirmDialog(`Delete ${user.name}?`, consequence, 'Delete user', async () => {
      await api('DELETE', path`admin/users/${user.name}`);
      toast(`Deleted ${user.name}`);
      await refresh();
    });
  }
}

/** @param {import('../types.js').Role[]} allRoles @param {Holder | undefined} user @param {() => Promise<void>} onSaved */
function openUserDialog(allRoles, user, onSaved) {
  const name = input({ maxlength: 200 });
  const password = input({ type: 'password', autocomplete: 'new-password' });
  const roles = rolesField(allRoles, user?.roles ?? []);
  const attributes = attributesField(user?.attributes ?? {});
  openDialog({
    title: user ? `Change ${user.name}` : 'Add a user',
    submitLabel: user ? 'Save' : 'Add user',
    body: [
      !user && field('Name', name),
      user ? field('New password', password, 'Leave it empty to keep the present one. A new one signs the user out everywhere.') : field('Password', password, `At least ${SHORTEST_PASSWORD} characters.`),
      roles.element,
      attributes.element,
    ],
    async onSubmit() {
      const saved = user?.name ?? newName(name, 'user', (await api('GET', 'admin/users')).users);
      if ((!user || password.value) && password.value.length < SHORTEST_PASSWORD) throw mistake(password, `The password needs at least ${SHORTEST_PASSWORD} characters.`);
      await api('PUT', path`admin/users/${saved}`, { body: { password: password.value || undefined, roles: roles.read(), attributes: attributes.read() } });
      toast(`Saved ${saved}`);
      await onSaved();
    },
  });
}
