// A report as a part of the address.
import { readReport } from './report.js';

/** @param {string} index @param {{report?: string, state?: import('./report.js').Report}} [parts] */
export function addressOf(index, { report, state } = {}) {
  const parameters = new URLSearchParams();
  if (report) parameters.set('report', report);
  if (state) {
    const bytes = Array.from(new TextEncoder().encode(JSON.stringify(state)), (byte) => String.fromCharCode(byte));
    parameters.set('state', btoa(bytes.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''));
  }
  return `#/explore/${encodeURIComponent(index)}${parameters.size ? '?' : ''}${parameters}`;
}

/** @param {string} text */
export function readState(text) {
  let definition;
  try {
    const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
    definition = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    definition = null;
  }
  if (!definition) throw new Error('This link is damaged. It may have been cut short when it was copied.');
  return readReport(definition);
}
