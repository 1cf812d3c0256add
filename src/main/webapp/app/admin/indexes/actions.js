// What can be done to an index, from the list and from its own page.
import { api, path } from '../../shared/api.js';
import { confirmDialog } from '../../shared/dialog.js';
import { plural } from '../../shared/dom.js';
import { toast } from '../../shared/toast.js';
import { attempt } from '../parts/loading.js';

/** @param {string} name */
export function exploreAddress(name) {
  return `#/explore/${encodeURIComponent(name)}`;
}

/** The milliseconds until a page looks at the indexes again. @param {boolean} loading */
export function pollAfter(loading) {
  return loading ? 600 : 4000;
}

/**
 * @typedef {import('../types.js').Status} Status
 * @param {AbortSignal} signal @param {() => Promise<void>} refresh
 */
export function indexActions(signal, refresh) {
  /** @type {Set<string>} those whose reload was asked for here, and whose end is still to be told */
  const awaited = new Set();

  /** @param {Status} index */
  function tellOutcome({ name, running, error, rows }) {
    if (running || !awaited.delete(name)) return;
    if (error) toast(`${name} was not reloaded. ${error}`, 'danger');
    else toast(`Reloaded ${name}${rows === null ? '' : `: ${plural(rows, 'row')}`}`);
  }

  return {
    tellOutcome,
    /** @param {string} name */
    reload: (name) => attempt(async () => {
      const status = await api('POST', path`admin/indexes/${name}/reload`);
      awaited.add(name);
      tellOutcome(status);
      await refresh();
    }),
    /** @param {string} name */
    cancel: (name) => attempt(async () => {
      awaited.delete(name);
      const { cancelled } = await api('POST', path`admin/indexes/${name}/cancel`);
      toast(cancelled ? `Stopped loading ${name}` : 'The load had already ended');
      await refresh();
    }),
    /** @param {string} name @param {() => unknown} then */
    remove: (name, then) => confirmDialog(`Delete ${name}?`,
      'Its stored rows go, and so does its file if that was uploaded. Reports and apps that use the index will stop working.', 'Delete index', async () => {
        await api('DELETE', path`admin/indexes/${name}`);
        toast(`Deleted ${name}`);
        if (!signal.aborted) await then();
      }),
  };
}
