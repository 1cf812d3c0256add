// Takes a dropped file, and sends it to the server.
import { apiAddress, ApiError, path, requestHeaders, session } from '../../shared/api.js';
import { toast } from '../../shared/toast.js';

/** A file that was dropped on the list, on its way to the page that adds it. @type {{file: File | null}} */
export const handOver = { file: null };

/** Lets a file be dropped anywhere in the window. @param {HTMLElement} view @param {AbortSignal} signal @param {(file: File) => void} onFile */
export function acceptDrops(view, signal, onFile) {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    view.classList.add('dropping');
  }, { signal });
  addEventListener('dragleave', (event) => event.relatedTarget ?? view.classList.remove('dropping'), { signal });
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    view.classList.remove('dropping');
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 1) onFile(files[0]);
    else toast('Drop one file at a time. Each becomes an index of its own.', 'danger');
  }, { signal });
}

/**
 * Uses XMLHttpRequest, since fetch does not tell how much it has sent.
 * @param {File} file @param {AbortSignal} signal @param {(bytes: number) => void} onProgress
 * @returns {Promise<{upload: string, type: string | null}>}
 */
export function upload(file, signal, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', apiAddress(path`admin/uploads?name=${file.name}`));
    request.responseType = 'json';
    Object.entries(requestHeaders({ headers: { 'Content-Type': 'application/octet-stream' } })).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.upload.addEventListener('progress', (event) => onProgress(event.loaded));
    request.addEventListener('loadend', () => {
      const { status, response } = request;
      if (signal.aborted) return reject(signal.reason);
      if (status === 201) return resolve(response);
      if (status === 401) session.onExpired();
      const message = status ? `The server answered with status ${status}.` : 'The upload broke off. Check that it is a file and not a folder, and your connection.';
      reject(new ApiError(status, response?.message ? response : { code: 'UNEXPECTED', message }));
    });
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}
