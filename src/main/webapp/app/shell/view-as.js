// Lets an administrator see the data as other roles do.
import { api } from '../shared/api.js';
import { button, checkbox, field } from '../shared/controls.js';
import { openDialog } from '../shared/dialog.js';
import { fill, h } from '../shared/dom.js';
import { icon } from '../shared/icons.js';
import { errorState, loadingState } from '../shared/states.js';

/** @typedef {import('../shared/api.js').ViewAs} ViewAs */

/** @param {ViewAs | null} current @param {(viewAs: ViewAs) => void} apply */
export async function openViewAs(current, apply) {
  const chosen = new Set(current?.roles);
  const list = h('div', { class: 'picker-list', role: 'group', 'aria-label': 'Roles' }, loadingState('Reading the roles…'));
  const lines = [...new URLSearchParams(current?.attributes)].map(([name, value]) => `${name}=${value}`);
  const attributes = h('textarea', { class: 'input mono', rows: 2, placeholder: 'tenant=17', value: lines.join('\n') });
  openDialog({
    title: 'View as',
    subtitle: 'See exactly what a caller with these roles sees.',
    body: [list, field('Attributes', attributes, 'Only for rules that take members from the caller. One name=value on each line.')],
    submitLabel: 'View',
    onSubmit() {
      if (chosen.size === 0) throw new Error('Choose at least one role.');
      const pairs = attributes.value.split('\n').filter((line) => line.trim()).map((line) => {
        const [name, ...value] = line.split('=');
        return (value.length ? [name, value.join('=')] : [name]).map((part) => encodeURIComponent(part.trim())).join('=');
      });
      apply({ roles: [...chosen], attributes: pairs.join('&') });
    },
  });
  try {
    /** @type {{roles: {name: string}[]}} */
    const { roles } = await api('GET', 'admin/roles');
    fill(list, roles.map(({ name }) => checkbox(name, chosen.has(name), (checked) => (checked ? chosen.add(name) : chosen.delete(name)))));
  } catch (error) {
    fill(list, errorState('The roles could not be read', error));
  }
}

/** @param {ViewAs} viewAs @param {(viewAs: ViewAs | null) => void} apply */
export function viewAsBanner(viewAs, apply) {
  return h('div', { class: 'notice warning view-as', role: 'status' },
    icon('eye'),
    h('span', { class: 'grow' }, 'You are viewing the data as ', h('strong', null, viewAs.roles.join(', ')), '.'),
    button('Change', { kind: 'small', onclick: () => openViewAs(viewAs, apply) }),
    button('Stop viewing as', { kind: 'small', onclick: () => apply(null) }));
}
