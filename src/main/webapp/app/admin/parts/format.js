// Times, sizes and lists in words.
import { h } from '../../shared/dom.js';

const RELATIVE = new Intl.RelativeTimeFormat('en');
/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const UNITS = [['day', 86_400], ['hour', 3600], ['minute', 60]];
const LONGEST_RELATIVE_SECONDS = 14 * 86_400;

/** @param {string} instant */
export function fullTime(instant) {
  return new Date(instant).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

/** @param {string} instant */
function relative(instant) {
  const seconds = (Date.parse(instant) - Date.now()) / 1000;
  if (Math.abs(seconds) > LONGEST_RELATIVE_SECONDS) return new Date(instant).toLocaleDateString(undefined, { dateStyle: 'medium' });
  const unit = UNITS.find(([, length]) => Math.abs(seconds) >= length);
  if (unit) return RELATIVE.format(Math.round(seconds / unit[1]), unit[0]);
  return seconds > 2 ? 'within a minute' : 'just now';
}

/** Such as "5 minutes ago", with the exact time as its tooltip. @param {string} instant */
export function timeAgo(instant) {
  return h('time', { class: 'relative', datetime: instant, title: fullTime(instant) }, relative(instant));
}

/** @param {HTMLElement} view @param {AbortSignal} signal */
export function keepTimesFresh(view, signal) {
  const timer = setInterval(() => view.querySelectorAll('time.relative').forEach((time) => {
    time.textContent = relative(String(time.getAttribute('datetime')));
  }), 20_000);
  signal.addEventListener('abort', () => clearInterval(timer));
}

/** @param {number} milliseconds */
export function duration(milliseconds) {
  if (milliseconds < 1000) return `${milliseconds} ms`;
  if (milliseconds < 60_000) return `${(milliseconds / 1000).toLocaleString(undefined, { maximumFractionDigits: 1 })} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** @param {number} bytes */
export function size(bytes) {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(bytes, 1)) / 10));
  return `${(bytes / 1024 ** power).toLocaleString(undefined, { maximumFractionDigits: 1 })} ${['bytes', 'KB', 'MB', 'GB', 'TB'][power]}`;
}

/** Such as "A, B, C and 4 more". @param {string[]} names @param {number} [most] */
export function someOf(names, most = 3) {
  return names.length <= most + 1 ? names.join(', ') : `${names.slice(0, most).join(', ')} and ${(names.length - most).toLocaleString()} more`;
}
