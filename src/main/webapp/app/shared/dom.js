// Builds elements. Text only ever becomes a text node, so nothing from the data can turn into markup.

/** @typedef {Node | string | number | null | undefined | false} Leaf */
/** @typedef {Leaf | Leaf[] | (Leaf | Leaf[])[]} Child */

const PROPERTIES = new Set(['value', 'checked', 'indeterminate']);

/**
 * `on...` attributes are listeners, and `style` is an object of CSS properties. Null, undefined and false leave an
 * attribute out, but `aria-...` ones spell false.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown> | null} [attributes]
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes, ...children) {
  const element = document.createElement(tag);
  fill(element, ...children);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === null || value === undefined) continue;
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    } else if (name === 'style') {
      Object.entries(value).forEach(([property, setting]) => element.style.setProperty(property, setting));
    } else if (PROPERTIES.has(name)) {
      Reflect.set(element, name, value);
    } else if (name.startsWith('aria-') || typeof value !== 'boolean') {
      element.setAttribute(name, String(value));
    } else if (value) {
      element.setAttribute(name, '');
    }
  }
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  const present = children.flat(2).filter((child) => child !== null && child !== undefined && child !== false);
  element.replaceChildren(...present.map((child) => (child instanceof Node ? child : String(child))));
}

/**
 * Like `fill`, and gives the focus back to the new element that has the same `data-key`.
 * @param {Element} element
 * @param {...Child} children
 */
export function refill(element, ...children) {
  const focused = document.activeElement;
  const key = focused && element.contains(focused) ? focused.getAttribute('data-key') : null;
  fill(element, ...children);
  if (key !== null) focusKey(element, key);
}

/** @param {Element} element @param {string} key */
export function focusKey(element, key) {
  const found = element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (found instanceof HTMLElement) found.focus({ preventScroll: true });
}

/** @param {...(string | false | null | undefined)} names */
export function classes(...names) {
  return names.filter(Boolean).join(' ');
}

let lastId = 0;

export function uniqueId() {
  return `id-${++lastId}`;
}

/** @type {Map<string, Promise<void>>} */
const sheets = new Map();

/**
 * Adds a style sheet once, and waits until it applies.
 * @param {URL} address
 */
export function loadStyles(address) {
  const loading = sheets.get(address.href) ?? new Promise((resolve) => {
    document.head.append(h('link', { rel: 'stylesheet', href: address.href, onload: () => resolve(), onerror: () => resolve() }));
  });
  sheets.set(address.href, loading);
  return loading;
}

/**
 * @param {() => void} action
 * @param {number} [milliseconds]
 */
export function debounce(action, milliseconds = 200) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

/**
 * Such as "1 row" or "1,200 rows".
 * @param {number} count @param {string} one @param {string} [many]
 */
export function plural(count, one, many = `${one}s`) {
  return `${count.toLocaleString()} ${count === 1 ? one : many}`;
}
