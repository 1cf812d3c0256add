// The lists of indexes and of saved reports.
import { api, isAborted, messageOf } from '../../shared/api.js';
import { fill, h } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { addressOf } from '../model/address.js';

/** @typedef {{name: string, ready: boolean, message?: string}} IndexEntry */

/** @param {import('../../shared/icons.js').IconName} picture @param {string} name @param {string} href @param {boolean} current @param {string} [note] */
function link(picture, name, href, current, note) {
  return h('a', { class: 'source', href, title: name, 'aria-current': current ? 'page' : null },
    icon(picture), h('span', { class: 'grow truncate' }, name), note ? h('span', { class: 'hint truncate' }, note) : null);
}

/** @param {IndexEntry[]} indexes @param {string | undefined} current */
export function indexList(indexes, current) {
  const list = h('div', { class: 'source-list' }, indexes.map(({ name, ready }) => link('database', name, addressOf(name), name === current, ready ? '' : 'not ready')));
  requestAnimationFrame(() => list.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' }));
  return h('nav', { class: 'sources', 'aria-label': 'Indexes' }, h('h2', { class: 'eyebrow' }, 'Indexes'), list);
}

/** @param {import('../workspace.js').Workspace} workspace */
export function reportList(workspace) {
  const list = h('div', { class: 'source-list' });
  const element = h('nav', { class: 'sources', 'aria-label': 'Saved reports', hidden: true }, h('h2', { class: 'eyebrow' }, 'Saved reports'), list);
  /** @type {unknown} */
  let listedFor;
  workspace.watch(async () => {
    const { saved } = workspace;
    if (saved === listedFor) return;
    listedFor = saved;
    try {
      /** @type {{reports: import('../workspace.js').SavedReport[]}} */
      const { reports } = await api('GET', 'reports', { signal: workspace.context.signal });
      if (saved !== listedFor) return;
      element.hidden = reports.length === 0;
      fill(list, reports.map(({ id, name, index, mine, owner }) => link('bookmark', name, addressOf(index, { report: id }), id === saved?.entry.id, mine ? '' : owner ?? '')));
    } catch (error) {
      element.hidden = isAborted(error);
      fill(list, h('p', { class: 'hint field-none' }, `They could not be listed. ${messageOf(error)}`));
    }
  });
  return element;
}
