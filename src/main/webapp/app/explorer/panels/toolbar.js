// The bar above the shelves: the report's name, the choice of view, and what can be done with the report.
import { button, segmented } from '../../shared/controls.js';
import { h, refill } from '../../shared/dom.js';
import { openMenu } from '../../shared/menu.js';
import { openSaveDialog, openShareDialog } from '../dialogs/save.js';
import { openSnippets } from '../dialogs/snippets.js';

/** @type {{value: import('../model/report.js').View, label: string, icon: import('../../shared/icons.js').IconName}[]} */
const VIEWS = [
  { value: 'pivot', label: 'Pivot', icon: 'table' },
  { value: 'records', label: 'Flat', icon: 'list' },
  { value: 'bar', label: 'Bar', icon: 'bar' },
  { value: 'line', label: 'Line', icon: 'line' },
  { value: 'pie', label: 'Pie', icon: 'pie' },
];

/** @param {import('../workspace.js').Workspace} workspace @param {() => import('../../shared/menu.js').MenuEntry[]} exports */
export function toolbar(workspace, exports) {
  const title = h('div', { class: 'toolbar-title row' });
  /** @param {string} label @param {import('../../shared/icons.js').IconName} icon @param {(event: MouseEvent) => unknown} onclick @param {object} [more] */
  const action = (label, icon, onclick, more) => button(label, { icon, kind: 'ghost compact', title: label, 'aria-label': label, onclick, ...more });
  workspace.watch(() => {
    const name = workspace.saved?.entry.name ?? workspace.index;
    document.title = `${name} · Pintle`;
    refill(title, h('h1', { class: 'truncate', title: name }, name), workspace.saved && workspace.isEdited && h('span', { class: 'badge warning' }, 'Edited'));
  });
  return h('div', { class: 'toolbar' },
    title,
    segmented('View', VIEWS, workspace.report.view, (view) => workspace.change((draft) => (draft.view = view))),
    h('div', { class: 'toolbar-actions' },
      action('Use this in your app', 'code', () => openSnippets(workspace)),
      action('Export', 'download', (event) => openMenu(event, exports()), { 'aria-haspopup': 'menu' }),
      action('Share', 'link', () => openShareDialog(workspace)),
      workspace.context.me.maySaveReports && action('Save', 'bookmark', () => openSaveDialog(workspace), { kind: 'primary compact' })));
}
