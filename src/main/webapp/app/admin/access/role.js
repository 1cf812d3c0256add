// One role, to read or to edit.
import { api, path } from '../../shared/api.js';
import { button, field, input, segmented } from '../../shared/controls.js';
import { h } from '../../shared/dom.js';
import { notice } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { guardChanges, newName, showFailure } from '../parts/form.js';
import { address, badge, bullets, linkButton, moreButton, pageHeader } from '../parts/layout.js';
import { present } from '../parts/loading.js';
import { entriesPanel } from './entries.js';
import { reachPanel, viewAsRole } from './reach.js';
import { openHome, roleMenu } from './roles.js';
import { definitionOf, draftOf } from './rules.js';

/**
 * @typedef {import('../../main.js').Context} Context
 * @typedef {import('../types.js').Role} Role
 */

/** @param {HTMLElement} view @param {Context} context @param {string} [name] absent for a new role, which the parameter `copy` can start from another */
export function showRole(view, context, name) {
  const { signal, me, parameters } = context;
  if (me.open) return view.append(pageHeader('Roles'), openHome('Roles'));
  const source = name ?? parameters.get('copy');
  let isChanged = () => false;
  guardChanges(() => isChanged(), signal);
  /** @type {() => Promise<void>} */
  const refresh = present(view, {
    what: 'the role', signal, draw,
    read: (signal) => Promise.all([source === null ? null : api('GET', path`admin/roles/${source}`, { signal }), api('GET', 'admin/indexes', { signal })]),
  });

  /** @param {[Role | null, import('../types.js').IndexList]} answers */
  function draw([found, { indexes: statuses }]) {
    const role = name === undefined ? null : found;
    const readOnly = role?.readOnly ?? false;
    const draft = found ? draftOf(found.definition) : { admin: false, entries: [] };
    const original = JSON.stringify(draft);
    const nameInput = input({ maxlength: 200, placeholder: 'europe' });
    const failure = h('div', { hidden: true });
    const submit = button(role ? 'Save role' : 'Add role', { type: 'submit', kind: 'primary' });
    /** @type {HTMLFormElement} */
    const bar = h('form', { class: 'card admin-save', onsubmit }, failure, h('div', { class: 'row wrap' },
      role ? h('span', { class: 'muted' }, 'Your changes hold from the moment you save.') : field('Name', nameInput), h('span', { class: 'grow' }),
      role ? button('Discard', { onclick: refresh }) : linkButton('Cancel', address('roles')), submit));
    const entries = entriesPanel(draft.entries, { statuses, readOnly, signal, onChange: update });
    const powers = notice('warning', h('strong', null, 'An administrator reads every row and field, and can use this console.'), ' No filter applies to it.');
    const kind = segmented('Kind of role', [{ value: 'reader', label: 'Reader', icon: 'eye' }, { value: 'admin', label: 'Administrator', icon: 'shield' }],
      draft.admin ? 'admin' : 'reader', (value) => {
        draft.admin = value === 'admin';
        update();
      });
    let saving = false;

    function update() {
      entries.hidden = draft.admin;
      powers.hidden = !draft.admin;
      bar.hidden = role !== null && !isChanged();
    }

    /** @param {SubmitEvent} event */
    async function onsubmit(event) {
      event.preventDefault();
      if (saving) return;
      saving = true;
      try {
        const saved = role?.name ?? newName(nameInput, 'role', (await api('GET', 'admin/roles', { signal })).roles);
        await api('PUT', path`admin/roles/${saved}`, { body: definitionOf(draft) });
        toast(`Saved ${saved}`);
        if (role) await refresh();
        else if (!signal.aborted) location.hash = address('roles', saved);
      } catch (error) {
        showFailure(failure, error);
      } finally {
        saving = false;
      }
    }

    isChanged = () => JSON.stringify(draft) !== original;
    update();
    return [
      header(context, role),
      role !== null && role.problems.length > 0 && notice('warning', h('strong', null, 'Some of its rules do not fit the data'), bullets(role.problems)),
      !readOnly && h('div', null, kind),
      powers,
      entries,
      role && !role.definition.Admin && reachPanel(context, role, statuses),
      bar,
    ];
  }
}

/** @param {Context} context @param {Role | null} role */
function header(context, role) {
  /** @type {[string, string]} */
  const back = ['Roles', address('roles')];
  if (!role) return pageHeader('Add a role', { back, about: 'Choose what it may read. You can then give it to users and tokens.' });
  return pageHeader(role.name, {
    back,
    badges: [role.definition.Admin && badge('Administrator', 'accent'), role.readOnly && badge('Read-only', '', 'lock')],
    about: role.readOnly ? 'The configuration file declares this role. Change it there, or duplicate it.' : 'What callers with this role may see.',
    actions: [
      button('View as', { icon: 'eye', onclick: () => viewAsRole(context, role) }),
      moreButton(role.name, roleMenu(context, role, () => (location.hash = address('roles')))),
    ],
  });
}
