// The browser's storage, which a user may have blocked. Keys carry a format version and this deployment's path.

/** @typedef {'localStorage' | 'sessionStorage'} Place */

const PREFIX = `pintle.1:${new URL('../../', import.meta.url).pathname}:`;

/** @param {Place} place @param {string} key */
export function recall(place, key) {
  try {
    return window[place].getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/** @param {Place} place @param {string} key @param {string | null} value null to forget it */
export function remember(place, key, value) {
  try {
    if (value === null) window[place].removeItem(PREFIX + key);
    else window[place].setItem(PREFIX + key, value);
  } catch {
    // The setting then lasts until the page is closed.
  }
}
