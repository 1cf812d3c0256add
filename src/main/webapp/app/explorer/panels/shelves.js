// The four shelves: rows, columns, values and filters.
import { iconButton } from '../../shared/controls.js';
import { classes, focusKey, h, refill } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { openMenu } from '../../shared/menu.js';
import { filterText } from '../model/filter-text.js';
import { chipEntries } from './chip-menus.js';
import { fieldTree } from './field-tree.js';
import { dragged, endDrag, fits, makeDraggable, place, takeOff, TARGETS } from './placing.js';

/** @typedef {import('../workspace.js').Workspace} Workspace @typedef {import('./placing.js').Target} Target */

/** @param {Workspace} workspace @param {Target} target */
function contents({ catalog, slice }, target) {
  if (target === 'measures') {
    return slice.measures.flatMap((measure, position) => (measure.active === false ? [] : [{
      key: `value ${measure.uniqueName}`, caption: catalog.measureCaption(measure), detail: '',
      placed: { measure, item: catalog.fields.has(measure.uniqueName) ? catalog.fieldItem(measure.uniqueName) : undefined, from: target, position },
    }]));
  }
  return slice[target].map((item, position) => ({
    key: `field ${item.uniqueName}`, caption: catalog.caption(item), detail: filterText(catalog, slice, item),
    placed: { item, measure: catalog.hierarchy(item) ? undefined : catalog.usualMeasure(item.uniqueName), from: target, position },
  }));
}

/** @param {Workspace} workspace @param {Target} target @param {import('./field-tree.js').FieldNode[]} nodes @returns {import('../../shared/menu.js').MenuEntry[]} */
function addingEntries(workspace, target, nodes) {
  return nodes.flatMap(({ label, picture, movable, children }) => {
    const own = movable && fits(movable, target) ? [{ label, icon: picture, action: () => place(workspace, movable, target) }] : [];
    const below = addingEntries(workspace, target, children);
    return below.length ? [{ label, icon: picture, items: [...own, ...below] }] : /** @type {import('../../shared/menu.js').MenuEntry[]} */ (own);
  });
}

/** Lets things be dropped on a shelf, and marks where they would land. @param {Workspace} workspace @param {HTMLElement} shelf @param {Target} target */
function acceptDrops(workspace, shelf, target) {
  /** @param {DragEvent} event */
  const chipAfter = ({ clientX, clientY }) => [...shelf.querySelectorAll('.chip')].find((chip) => {
    const box = chip.getBoundingClientRect();
    return clientY < box.bottom + 4 && clientX < box.left + box.width / 2;
  });
  const unmark = () => [shelf, ...shelf.querySelectorAll('.chip')].forEach((element) => element.classList.remove('landing'));
  for (const type of /** @type {const} */ (['dragenter', 'dragover'])) {
    shelf.addEventListener(type, (event) => {
      if (!dragged.current || !fits(dragged.current, target)) return;
      event.preventDefault();
      unmark();
      [shelf, chipAfter(event)].forEach((element) => element?.classList.add('landing'));
    });
  }
  shelf.addEventListener('dragleave', unmark);
  shelf.addEventListener('drop', (event) => {
    const [movable, next] = [dragged.current, chipAfter(event)];
    event.preventDefault();
    unmark();
    endDrag();
    if (movable) place(workspace, movable, target, next && Number(next.getAttribute('data-position')));
  });
}

/** @param {Workspace} workspace @param {Target} target */
function shelfElement(workspace, target) {
  const { title, icon: picture } = TARGETS[target];
  const held = contents(workspace, target);
  const chips = held.map(({ key, caption, detail, placed }) => {
    const remove = () => {
      workspace.changeSlice((slice) => takeOff(slice, placed));
      focusKey(document.body, `add ${target}`);
    };
    const chip = h('div', { class: classes('chip', target === 'measures' && 'measure'), 'data-position': placed.position },
      h('button', {
        type: 'button', class: 'chip-label', 'data-key': key, 'aria-haspopup': 'menu', title: detail ? `${caption}: ${detail}` : caption,
        onclick: (/** @type {MouseEvent} */ event) => openMenu(event, chipEntries(workspace, placed, held.map((each) => each.placed.position))),
        onkeydown: (/** @type {KeyboardEvent} */ event) => (event.key === 'Delete' || event.key === 'Backspace') && remove(),
      }, h('span', { class: 'truncate' }, caption), detail ? [icon('filter'), h('span', { class: 'chip-detail truncate' }, detail)] : null, icon('chevron-down')),
      h('button', { type: 'button', class: 'chip-remove', tabindex: -1, 'aria-label': `Remove ${caption}`, onclick: remove }, icon('close')));
    makeDraggable(chip, placed);
    return chip;
  });
  // Of the other shelves, only their filters bear on the source rows.
  const hidden = workspace.report.view === 'records' && target !== 'reportFilters' && !held.some(({ detail }) => detail);
  const shelf = h('div', { class: 'shelf', role: 'group', 'aria-label': title, 'data-shelf': target, hidden },
    h('span', { class: 'shelf-title' }, icon(picture), title),
    h('div', { class: 'shelf-chips' }, chips.length ? chips : h('span', { class: 'shelf-hint' }, 'Drop a field here')),
    iconButton('plus', `Add to ${title}`, {
      kind: 'small', 'data-key': `add ${target}`, 'aria-haspopup': 'menu',
      onclick: (event) => openMenu(event, addingEntries(workspace, target, fieldTree(workspace))),
    }));
  acceptDrops(workspace, shelf, target);
  return shelf;
}

/** @param {Workspace} workspace */
export function shelves(workspace) {
  const element = h('div', { class: 'shelves' });
  workspace.watch(() => refill(element, /** @type {Target[]} */ (Object.keys(TARGETS)).map((target) => shelfElement(workspace, target))));
  return element;
}
