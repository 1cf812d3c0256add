// The parsers that the server has found, and what the console may read with them.
import { api } from '../shared/api.js';
import { button } from '../shared/controls.js';
import { h, plural } from '../shared/dom.js';
import { notice } from '../shared/states.js';
import { toast } from '../shared/toast.js';
import { sourceKind } from './indexes/names.js';
import { size, someOf } from './parts/format.js';
import { badge, bullets, chip, chips, facts, named, padded, pageHeader, panel, table } from './parts/layout.js';
import { attempt, present } from './parts/loading.js';

/** @typedef {import('./types.js').Parsers} Parsers */

const BUILT_IN = 'built in';

/** @param {HTMLElement} view @param {import('../main.js').Context} context */
export function showParsers(view, { signal }) {
  let scanning = false;
  const rescan = button('Rescan', { icon: 'refresh', kind: 'primary', onclick: () => attempt(scan) });
  view.append(pageHeader('Parsers', { about: 'Parsers turn sources into indexes. Plug-ins add more of them.', actions: [rescan] }));
  const refresh = present(view, { what: 'the parsers', signal, read: (signal) => api('GET', 'admin/parsers', { signal }), draw });

  async function scan() {
    if (scanning) return;
    scanning = true;
    rescan.setAttribute('aria-busy', 'true');
    try {
      /** @type {Parsers} */
      const { plugins, reloading = [] } = await api('POST', 'admin/parsers/rescan');
      const found = plural(plugins.filter((plugin) => plugin.origin !== BUILT_IN).length, 'plug-in');
      toast(`Found ${found}.${reloading.length ? ` Reloading ${someOf(reloading)}.` : ''}`);
      await refresh();
    } finally {
      scanning = false;
      rescan.removeAttribute('aria-busy');
    }
  }
}

/** @param {Parsers} parsers */
function draw({ plugins, sources }) {
  const jars = plugins.filter((plugin) => plugin.origin !== BUILT_IN);
  const types = plugins.flatMap(({ origin, parserTypes }) => parserTypes.map((type) => ({ type, origin })));
  /** @param {string[]} values @param {string} key */
  const allowed = (values, key) => (values.length ? chips(values.map((value) => chip(value))) : h('span', { class: 'muted' }, 'None. List them in ', h('code', null, key), '.'));
  return [
    h('div', { class: 'card admin-panel' }, table('Parsers', [
      { title: 'Type', cell: ({ type }) => named(sourceKind(type).icon, type) },
      { title: 'Reads', cell: ({ type }) => sourceKind(type).reads },
      { title: 'Comes from', cell: ({ origin }) => (origin === BUILT_IN ? badge('Built in') : h('code', null, origin)) },
    ], types)),
    panel('Plug-ins', { about: ['Put a jar, or a folder of jars, in the home’s ', h('code', null, 'parsers/'), ' and rescan. No restart is needed.'] },
      jars.length === 0 ? padded(h('p', { class: 'muted' }, 'No plug-ins were found.')) : jars.map(plugin)),
    panel('What the console may read', { about: 'An admin token gives no access to the server’s files or network beyond what the configuration file allows.' },
      padded(facts([
        ['Uploads', sources.uploadBytes > 0 ? `Up to ${size(sources.uploadBytes)} each` : 'Turned off'],
        ['Folders', allowed(sources.folders, 'Admin.Folders')],
        ['Web addresses', allowed(sources.addresses, 'Admin.Addresses')],
        ['Databases', allowed(sources.connections, 'Admin.Connections')],
      ]))),
  ];
}

/** @param {Parsers['plugins'][number]} found */
function plugin({ origin, parserTypes, serverFilters, drivers, problems }) {
  /** @type {[string, string[]][]} */
  const offers = [['Parsers', parserTypes], ['Server filters', serverFilters], ['JDBC drivers', drivers]];
  return padded(
    h('div', { class: 'row' }, h('h3', { class: 'admin-name' }, origin), problems.length ? badge(plural(problems.length, 'problem'), 'danger', 'alert') : badge('Working', 'success', 'check')),
    offers.some(([, names]) => names.length) && facts(offers.map(([title, names]) => names.length > 0 && [title, chips(names.map((name) => chip(name)))])),
    problems.length > 0 && notice('danger', bullets(problems)));
}
