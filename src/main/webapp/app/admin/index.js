// The admin console: its navigation, and the page that the address names.
import { h, loadStyles } from '../shared/dom.js';
import { icon } from '../shared/icons.js';
import { emptyState } from '../shared/states.js';
import { showRole } from './access/role.js';
import { showRoles } from './access/roles.js';
import { showTokens } from './access/tokens.js';
import { showUsers } from './access/users.js';
import { showAudit } from './audit.js';
import { showIndex } from './indexes/detail.js';
import { showIndexEditor } from './indexes/editor.js';
import { showIndexes } from './indexes/list.js';
import { showParsers } from './parsers.js';
import { keepTimesFresh } from './parts/format.js';

/**
 * @typedef {import('../main.js').Context} Context
 * @typedef {(view: HTMLElement, context: Context) => unknown} Page
 */

/** @type {{group: string, links: [section: string, label: string, icon: import('../shared/icons.js').IconName][]}[]} */
const NAVIGATION = [
  { group: 'Data', links: [['indexes', 'Indexes', 'database'], ['parsers', 'Parsers', 'plug']] },
  { group: 'Access', links: [['roles', 'Roles', 'shield'], ['users', 'Users', 'user'], ['tokens', 'Tokens', 'key'], ['audit', 'Audit trail', 'clock']] },
];

/**
 * New things have addresses of their own, since "new" could be the name of an index or a role.
 * @param {string[]} path
 * @returns {[section: string, page: Page]}
 */
function pageFor([section = 'indexes', name, action]) {
  switch (section) {
    case 'indexes':
      if (name === undefined) return [section, showIndexes];
      return [section, (view, context) => (action === 'edit' ? showIndexEditor : showIndex)(view, context, name)];
    case 'new-index': return ['indexes', showIndexEditor];
    case 'parsers': return [section, showParsers];
    case 'roles': return [section, name === undefined ? showRoles : (view, context) => showRole(view, context, name)];
    case 'new-role': return ['roles', showRole];
    case 'users': return [section, showUsers];
    case 'tokens': return [section, showTokens];
    case 'audit': return [section, showAudit];
    default:
      return [section, (view) => view.append(emptyState('search', 'There is no such page', 'Check the address, or choose a page from the list.'))];
  }
}

/** @param {HTMLElement} container @param {Context} context */
export async function mount(container, context) {
  await Promise.all(['admin.css', 'indexes/indexes.css', 'access/access.css'].map((sheet) => loadStyles(new URL(sheet, import.meta.url))));
  if (context.signal.aborted) return;
  const [current, page] = pageFor(context.path);
  const view = h('div', { class: 'admin-view' });
  const navigation = h('nav', { class: 'admin-nav', 'aria-label': 'Administration' }, NAVIGATION.map(({ group, links }) => [
    h('div', { class: 'eyebrow' }, group),
    ...links.map(([section, label, picture]) =>
      h('a', { href: `#/admin/${section}`, 'aria-current': section === current ? 'page' : null }, icon(picture), label)),
  ]));
  container.append(h('div', { class: 'admin' }, navigation, h('div', { class: 'admin-scroll' }, view)));
  navigation.querySelector('[aria-current]')?.scrollIntoView({ inline: 'center', block: 'nearest' });
  keepTimesFresh(view, context.signal);
  await page(view, context);
}
