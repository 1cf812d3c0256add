// Saves an export as a file.
import { isAborted, messageOf, path, request } from '../shared/api.js';
import { button } from '../shared/controls.js';
import { openDialog } from '../shared/dialog.js';
import { h } from '../shared/dom.js';
import { loadingState } from '../shared/states.js';
import { toast } from '../shared/toast.js';

/** @param {import('./workspace.js').Workspace} workspace @param {'csv' | 'xlsx'} format @param {object} body */
async function download(workspace, format, body) {
  const cancel = new AbortController();
  const { viewAs, signal } = workspace.context;
  const name = `${workspace.saved?.entry.name ?? workspace.index}.${format}`;
  /** @type {{close: () => void} | undefined} */
  let waiting;
  const timer = setTimeout(() => {
    const body = [loadingState(`Preparing ${name}…`), button('Cancel the export', { onclick: () => waiting?.close() })];
    waiting = openDialog({ title: 'Export', body, onClose: () => cancel.abort() });
  }, 1500);
  try {
    const options = { body: { ...body, format }, viewAs, signal: AbortSignal.any([signal, cancel.signal]) };
    const response = await request('POST', path`indexes/${workspace.index}/export`, options);
    const address = URL.createObjectURL(await response.blob());
    h('a', { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
    toast(`Exported ${name}`);
  } catch (error) {
    if (!isAborted(error)) toast(`The export failed. ${messageOf(error)}`, 'danger');
  } finally {
    clearTimeout(timer);
    waiting?.close();
  }
}

/**
 * @param {import('./workspace.js').Workspace} workspace @param {string} heading @param {object} body
 * @returns {import('../shared/menu.js').MenuEntry[]}
 */
export function exportEntries(workspace, heading, body) {
  return [
    { heading },
    { label: 'Excel workbook', hint: '.xlsx', icon: 'table', action: () => download(workspace, 'xlsx', body) },
    { label: 'CSV file', hint: '.csv', icon: 'file', action: () => download(workspace, 'csv', body) },
  ];
}
