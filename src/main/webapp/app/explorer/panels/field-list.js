// The list of fields, with its search.
import { button, searchBox } from '../../shared/controls.js';
import { classes, focusKey, h, refill } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { openMenu } from '../../shared/menu.js';
import { openFormulaDialog } from '../dialogs/formula.js';
import { removeMeasure } from '../model/edits.js';
import { activeMeasures, allItems, sameField } from '../model/report.js';
import { fieldTree } from './field-tree.js';
import { dragged, endDrag, makeDraggable, placingEntries, takeOff } from './placing.js';

/** @typedef {import('./field-tree.js').FieldNode} FieldNode @typedef {{node: FieldNode, level: number, open: boolean}} Line */

/** @param {string} text */
function folded(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** @param {FieldNode[]} nodes @returns {FieldNode[]} */
function withoutMeasures(nodes) {
  return nodes.map((node) => ({ ...node, children: withoutMeasures(node.children) })).filter(({ movable, children }) => movable?.item || children.length);
}

/** @param {import('../workspace.js').Workspace} workspace */
export function fieldList(workspace) {
  const tree = h('div', { class: 'field-tree', role: 'tree', 'aria-label': 'Fields' });
  /** The nodes that the user has opened or closed. @type {Map<string, boolean>} */
  const opened = new Map();
  let search = '';
  let current = '';

  /** @param {FieldNode[]} nodes @param {number} level @param {boolean} [within] whether a parent matches the search @returns {Line[]} */
  function lines(nodes, level, within) {
    return nodes.flatMap((node) => {
      const matches = within || folded(node.label).includes(search);
      const open = opened.get(node.key) ?? (!node.movable || !matches);
      const below = open ? lines(node.children, level + 1, matches) : [];
      return matches || below.length || lines(node.children, level).length ? [{ node, level, open }, ...below] : [];
    });
  }

  const flatColumns = () => workspace.report.records.fields ?? workspace.catalog.stored.map(({ name }) => name);

  /** In the flat view a field can be a column or a filter. @param {import('./placing.js').Movable} movable */
  function flatEntries({ item, measure }) {
    const columns = flatColumns();
    const name = item?.uniqueName ?? '';
    const shown = columns.includes(name);
    const fields = shown ? columns.filter((column) => column !== name) : [...columns, name];
    return [
      measure && { label: 'Show as a column', checked: shown, disabled: !fields.length, action: () => workspace.change((draft) => (draft.records.fields = fields)) },
      ...placingEntries(workspace, { item }).slice(-1),
    ];
  }

  /** @param {FieldNode} node @returns {boolean} */
  function isUsed({ movable }) {
    const { item, measure } = movable ?? {};
    if (workspace.report.view === 'records') return Boolean(item && measure && flatColumns().includes(item.uniqueName));
    return Boolean(item && allItems(workspace.slice).some((each) => sameField(each, item)))
      || activeMeasures(workspace.slice).some(({ uniqueName }) => uniqueName === measure?.uniqueName);
  }

  /** @param {FieldNode} node @param {boolean} open */
  function setOpen(node, open) {
    opened.set(node.key, open);
    draw();
  }

  /** @param {Line} line @param {Event | Element} origin */
  function activate({ node, open }, origin) {
    if (!node.movable) return setOpen(node, !open);
    const formula = workspace.slice.measures.findIndex((each) => each === node.movable?.measure);
    openMenu(origin, [
      ...(workspace.report.view === 'records' ? flatEntries(node.movable) : placingEntries(workspace, node.movable)),
      '-',
      formula >= 0 && { label: 'Edit the formula…', icon: 'formula', action: () => openFormulaDialog(workspace, formula) },
      formula >= 0 && { label: 'Delete', icon: 'trash', danger: true, action: () => workspace.changeSlice((slice) => removeMeasure(slice, formula, true)) },
    ]);
  }

  /** @param {Line[]} shown @param {number} at @param {KeyboardEvent} event */
  function onKey(shown, at, event) {
    const { node, level, open } = shown[at];
    const isParent = node.children.length > 0;
    const parent = shown.findLastIndex((line, position) => position < at && line.level < level);
    const target = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: shown.length - 1, ArrowLeft: parent, ArrowRight: isParent ? at + 1 : at }[event.key];
    if (isParent && event.key === (open ? 'ArrowLeft' : 'ArrowRight')) setOpen(node, !open);
    else if (target !== undefined) /** @type {HTMLElement | undefined} */ (tree.children[target])?.focus();
    else if (event.key === 'Enter' || event.key === ' ') activate(shown[at], /** @type {Element} */ (event.currentTarget));
    else return;
    event.preventDefault();
  }

  /** @param {Line} line @param {number} at @param {Line[]} shown */
  function lineElement(line, at, shown) {
    const { node, level, open } = line;
    const isParent = node.children.length > 0;
    const isStop = shown.some((each) => each.node.key === current) ? node.key === current : at === 0;
    const twisty = h('span', { class: 'twisty' }, isParent && icon(open ? 'chevron-down' : 'chevron-right'));
    const element = h('div', {
      class: classes('field-line', isUsed(node) && 'used', !node.movable && 'folder', (node.picture === 'number' || !node.movable?.item) && 'figure'),
      role: 'treeitem', tabindex: isStop ? 0 : -1, 'data-key': `tree ${node.key}`, 'aria-level': level, 'aria-expanded': isParent ? open : null,
      title: node.label, style: { '--level': level - 1 },
      onclick: (/** @type {MouseEvent} */ event) => (isParent && event.composedPath().includes(twisty) ? setOpen(node, !open) : activate(line, event)),
      onkeydown: (/** @type {KeyboardEvent} */ event) => onKey(shown, at, event),
      onfocus() {
        current = node.key;
        [...tree.children].forEach((other) => other.setAttribute('tabindex', other === element ? '0' : '-1'));
      },
    }, twisty, icon(node.picture), h('span', { class: 'grow truncate' }, node.label), node.movable && h('span', { class: 'field-add' }, icon('plus')));
    if (node.movable) makeDraggable(element, node.movable);
    return element;
  }

  function draw() {
    const shown = lines(workspace.report.view === 'records' ? withoutMeasures(fieldTree(workspace)) : fieldTree(workspace), 1);
    refill(tree, shown.length ? shown.map(lineElement) : h('p', { class: 'hint field-none', role: 'status' }, 'No field has such a name.'));
  }

  // A chip that is dragged back here leaves its shelf.
  tree.addEventListener('dragover', (event) => dragged.current?.from && event.preventDefault());
  tree.addEventListener('drop', () => {
    const movable = dragged.current;
    endDrag();
    if (movable) workspace.changeSlice((slice) => takeOff(slice, movable));
  });
  const finder = searchBox('Search fields', (text) => {
    search = folded(text);
    opened.clear();
    draw();
  });
  finder.addEventListener('keydown', (event) => event.key === 'ArrowDown' && focusKey(tree, tree.firstElementChild?.getAttribute('data-key') ?? ''));
  workspace.watch(draw);
  return h('section', { class: 'fields', 'aria-label': 'Field list' }, h('h2', { class: 'eyebrow' }, 'Fields'), finder, tree,
    button('New calculated value', { icon: 'formula', onclick: () => openFormulaDialog(workspace) }));
}
