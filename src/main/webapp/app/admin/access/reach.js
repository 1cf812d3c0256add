// What a saved role really sees, as the server answers it.
import { api, isAborted, messageOf, path } from '../../shared/api.js';
import { button } from '../../shared/controls.js';
import { fill, h } from '../../shared/dom.js';
import { openViewAs } from '../../shell/view-as.js';
import { badge, padded, panel, table } from '../parts/layout.js';
import { draftOf, usesAttributes } from './rules.js';

/**
 * @typedef {import('../../main.js').Context} Context
 * @typedef {import('../types.js').Role} Role
 * @typedef {import('../types.js').Status} Status
 */

/** Opens the explorer as a role. It first asks for the caller's attributes if the role needs any. @param {Context} context @param {Role} role @param {string} [index] */
export async function viewAsRole({ setViewAs, signal }, role, index) {
  const viewAs = { roles: [role.name] };
  /** @param {import('../../shared/api.js').ViewAs} chosen */
  const go = async (chosen) => {
    const first = index ?? (await api('GET', 'indexes', { viewAs: chosen, signal }).catch(() => null))?.indexes.find((/** @type {{ready: boolean}} */ each) => each.ready)?.name;
    if (!signal.aborted) setViewAs(chosen, first);
  };
  await (usesAttributes(draftOf(role.definition)) ? openViewAs(viewAs, go) : go(viewAs));
}

/** @param {Context} context @param {Role} role @param {Status[]} statuses */
export function reachPanel(context, role, statuses) {
  const options = { viewAs: { roles: [role.name] }, signal: context.signal };
  const personal = usesAttributes(draftOf(role.definition));
  const place = h('div', null, padded(h('p', { class: 'muted', role: 'status' }, 'Asking the server…')));

  /** @param {Status} index */
  function rowsCell({ name, mode, rows, version }) {
    if (!version) return badge('Not loaded');
    if (mode === 'live') return badge('Live', 'accent');
    const cell = h('span', { class: 'muted' }, 'Counting…');
    api('POST', path`indexes/${name}/records`, { ...options, body: { window: { limit: 1 } } }).then(
      ({ total }) => fill(cell, h('strong', { class: 'admin-name' }, total.toLocaleString()), ` of ${rows?.toLocaleString()}`),
      (error) => isAborted(error) || fill(cell, messageOf(error)));
    return cell;
  }

  api('GET', 'indexes', options).then((/** @type {{indexes: {name: string}[]}} */ { indexes }) => {
    const seen = statuses.filter((status) => indexes.some(({ name }) => name === status.name));
    fill(place, seen.length === 0 ? padded(h('p', { class: 'muted' }, 'It sees no index.')) : table('What it sees', [
      { title: 'Index', cell: ({ name }) => h('span', { class: 'admin-name' }, name) },
      { title: 'Rows', kind: 'number', cell: rowsCell },
      { title: 'Actions', kind: 'actions', cell: ({ name, version }) => version && button('View', { icon: 'eye', kind: 'small', 'aria-label': `View ${name} as this role`, onclick: () => viewAsRole(context, role, name) }) },
    ], seen));
  }, (error) => isAborted(error) || fill(place, padded(h('p', { class: 'admin-danger', role: 'alert' }, messageOf(error)))));
  return panel('What it sees', { about: `The server’s answer for the saved role${personal ? ', to a caller with no attributes' : ''}.` }, place);
}
