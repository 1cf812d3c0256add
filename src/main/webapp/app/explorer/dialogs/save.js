// Saves and shares a report.
import { api, path, root } from '../../shared/api.js';
import { button, checkbox, copyText, field, input, select } from '../../shared/controls.js';
import { confirmDialog, openDialog } from '../../shared/dialog.js';
import { h } from '../../shared/dom.js';
import { notice } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { addressOf } from '../model/address.js';
import { pivotTitle } from '../views/pivot-data.js';

/** @typedef {import('../workspace.js').Workspace} Workspace */

/** @type {[string, string][]} */
const SHARING = [['private', 'Only me and administrators'], ['link', 'Anyone who has the link'], ['listed', 'Anyone, and it is in their list']];

/** @param {Workspace} workspace @param {import('../workspace.js').SavedReport} entry @param {() => void} done */
function deleteButton(workspace, entry, done) {
  return button('Delete', { kind: 'ghost danger', onclick: () => confirmDialog('Delete this report?', `“${entry.name}” will be gone for everyone it is shared with.`, 'Delete', async () => {
    await api('DELETE', path`reports/${entry.id}`);
    workspace.setSaved(null);
    toast('Report deleted');
    done();
  }) });
}

/** @param {Workspace} workspace @param {boolean} [forSharing] */
export function openSaveDialog(workspace, forSharing) {
  const { me } = workspace.context;
  const entry = workspace.saved?.entry;
  const own = entry?.editable ? entry : undefined;
  const name = input({ value: entry?.name ?? pivotTitle(workspace).slice(0, 200), required: true, maxlength: 200 });
  const before = own?.sharing ?? 'private';
  const sharing = select(SHARING, { value: forSharing && before === 'private' ? 'link' : before });
  const roles = new Set(own?.roles);
  const roleList = h('div', { class: 'row wrap role-choices', role: 'group', 'aria-label': 'Only for these roles' });
  const narrowing = h('div', { class: 'field' }, h('p', { class: 'hint' }, 'Tick roles to share it with them alone.'), roleList);
  let asCopy = false;

  /** @param {string[]} names */
  function offerRoles(names) {
    roleList.replaceChildren(...[...new Set([...names, ...roles])].map((role) => checkbox(role, roles.has(role), (checked) => (checked ? roles.add(role) : roles.delete(role)))));
    reveal();
  }

  function reveal() {
    narrowing.hidden = sharing.value === 'private' || roleList.childElementCount === 0;
  }

  sharing.addEventListener('change', reveal);
  offerRoles(me.roles);
  // Should the list fail, the caller's own roles are still on offer.
  if (me.admin) api('GET', 'admin/roles').then((answer) => offerRoles(answer.roles.map((/** @type {{name: string}} */ role) => role.name)), () => {});
  const dialog = openDialog({
    title: own ? 'Save the report' : 'Save as a report',
    subtitle: 'A report holds the layout, not the numbers. Each reader sees only their own rows.',
    body: [field('Name', name), field('Who can open it', sharing), narrowing, own && checkbox('Save as a new report', asCopy, (checked) => (asCopy = checked))],
    footer: own && deleteButton(workspace, own, () => dialog.close()),
    async onSubmit() {
      const body = { name: name.value.trim(), index: workspace.index, sharing: sharing.value, roles: sharing.value === 'private' ? [] : [...roles], definition: workspace.report };
      workspace.setSaved(await (own && !asCopy ? api('PUT', path`reports/${own.id}`, { body }) : api('POST', 'reports', { body })));
      toast('Report saved');
      if (forSharing) setTimeout(() => openShareDialog(workspace));
    },
  });
  name.select();
}

/** @param {Workspace} workspace */
export function openShareDialog(workspace) {
  const entry = workspace.saved?.entry;
  const isShared = entry && entry.sharing !== 'private' && !workspace.isEdited;
  const link = new URL(addressOf(workspace.index, isShared ? { report: entry.id } : { state: workspace.report }), root).href;
  const box = input({ value: link, readonly: true, 'aria-label': 'Link', onfocus: () => box.select() });
  const dialog = openDialog({
    title: 'Share',
    subtitle: 'Each reader sees only the rows that their roles allow.',
    body: [
      h('div', { class: 'row' }, box, button('Copy', { icon: 'copy', kind: 'primary', onclick: () => copyText(link, 'Link copied') })),
      notice('accent', isShared
        ? `This opens the saved report${entry.roles.length ? ` for the roles ${entry.roles.join(', ')}` : ''}, and follows later changes to it.`
        : 'This link spells out the layout, with the names of its fields and of the members that you have filtered or opened. A saved report has a short link, and keeps those from readers who may not see them.'),
    ],
    footer: workspace.context.me.maySaveReports && (!isShared || entry.editable) && button(isShared ? 'Change who can open it' : 'Save and share', { onclick() {
      dialog.close();
      openSaveDialog(workspace, true);
    } }),
  });
}
