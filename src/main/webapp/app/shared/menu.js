// Pop-up menus that the keyboard can work.
import { classes, fill, h } from './dom.js';
import { icon } from './icons.js';

/**
 * @typedef {object} MenuItem
 * @property {string} label
 * @property {() => unknown} [action]
 * @property {MenuEntry[]} [items] a further menu, which takes this one's place
 * @property {import('./icons.js').IconName} [icon]
 * @property {string} [hint]
 * @property {boolean} [checked]
 * @property {boolean} [disabled]
 * @property {boolean} [danger]
 *
 * @typedef {MenuItem | {heading: string} | '-' | false | null | undefined} MenuEntry
 */

const MARGIN = 8;

/**
 * @param {Event | Element} origin an element to open below, or the click or contextmenu event on one
 * @param {MenuEntry[]} entries
 */
export function openMenu(origin, entries) {
  const anchor = /** @type {Element} */ (origin instanceof Event ? origin.currentTarget : origin);
  const atPointer = origin instanceof MouseEvent && origin.type === 'contextmenu';
  // A click on the button of an open menu only closes it.
  if (origin instanceof MouseEvent && origin.detail > 0 && anchor.ariaHasPopup && anchor.ariaExpanded === 'true') return;
  const place = atPointer ? new DOMRect(origin.clientX, origin.clientY, 0, 0) : anchor.getBoundingClientRect();
  const opener = anchor instanceof HTMLButtonElement ? anchor : document.activeElement;
  const menu = h('div', { class: 'menu', role: 'menu', popover: 'auto' });
  /** @type {MenuEntry[][]} */
  const trail = [];

  function close() {
    if (!menu.isConnected) return;
    const hadFocus = menu.contains(document.activeElement);
    menu.remove();
    if (anchor.hasAttribute('aria-haspopup')) anchor.setAttribute('aria-expanded', 'false');
    if (hadFocus && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  }

  /** @param {MenuItem} item */
  function itemElement(item) {
    const element = h('button', {
      type: 'button', tabindex: -1, class: classes('menu-item', item.danger && 'danger'), disabled: item.disabled,
      role: item.checked === undefined ? 'menuitem' : 'menuitemcheckbox', 'aria-checked': item.checked, 'aria-haspopup': item.items && 'menu',
    }, icon(item.checked ? 'check' : item.icon ?? 'none'), h('span', { class: 'grow truncate' }, item.label),
    item.hint ? h('span', { class: 'hint truncate' }, item.hint) : null, item.items && icon('chevron-right'));
    element.addEventListener('click', () => {
      if (item.items) return show(item.items);
      close();
      item.action?.();
    });
    return element;
  }

  /** @param {MenuEntry[]} shown */
  function show(shown) {
    trail.push(shown);
    const present = shown.filter((entry) => !!entry).filter((entry, at, all) => entry !== '-' || (at > 0 && at < all.length - 1 && all[at + 1] !== '-'));
    const back = trail.length > 1 && h('button', { type: 'button', tabindex: -1, class: 'menu-item back muted', role: 'menuitem', onclick: goBack }, icon('chevron-left'), 'Back');
    fill(menu, back, present.map((entry) => {
      if (entry === '-') return h('hr');
      return 'heading' in entry ? h('div', { class: 'menu-heading truncate', role: 'presentation' }, entry.heading) : itemElement(entry);
    }));
    const { offsetWidth: width, offsetHeight: height } = menu;
    const left = place.left + width + MARGIN > innerWidth ? place.right - width : place.left;
    const below = place.bottom + 4;
    const top = below + height + MARGIN > innerHeight && place.top - height > MARGIN ? place.top - height - 4 : below;
    menu.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
    menu.style.top = `${Math.max(MARGIN, Math.min(top, innerHeight - height - MARGIN))}px`;
    menu.querySelector(/** @type {'button'} */ ('button:enabled:not(.back)'))?.focus();
  }

  function goBack() {
    show(trail.splice(-2)[0]);
  }

  menu.addEventListener('keydown', (event) => {
    const items = [...menu.querySelectorAll('button')].filter((item) => !item.disabled);
    const at = items.findIndex((item) => item === document.activeElement);
    const target = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (target !== undefined) items.at(target)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else if (event.key === 'ArrowRight' && items[at]?.hasAttribute('aria-haspopup')) items[at].click();
    else if (event.key === 'ArrowLeft' && trail.length > 1) goBack();
    else if (/^\S$/.test(event.key)) [...items.slice(at + 1), ...items].find((item) => item.textContent?.toLowerCase().startsWith(event.key.toLowerCase()))?.focus();
    else return;
    event.preventDefault();
  });
  menu.addEventListener('pointermove', ({ target }) => target instanceof Element && target.closest('button')?.focus({ preventScroll: true }));
  menu.addEventListener('toggle', () => menu.matches(':popover-open') || close());
  // Outside an open dialog it would be inert.
  (anchor.closest('dialog') ?? document.body).append(menu);
  if (anchor.hasAttribute('aria-haspopup')) anchor.setAttribute('aria-expanded', 'true');
  if (atPointer) origin.preventDefault();
  // Where the menu opens as the button goes down, the button's release would dismiss it at once.
  if (atPointer && origin.buttons !== 0) {
    addEventListener('pointerup', () => setTimeout(reveal), { once: true });
  } else {
    reveal();
  }

  function reveal() {
    menu.showPopover();
    show(entries);
  }
}
