// How an index stands, and how its loads went.
import { h, plural } from '../../shared/dom.js';
import { notice } from '../../shared/states.js';
import { duration, fullTime } from '../parts/format.js';
import { badge, bullets, chip, chips, facts, progressBar } from '../parts/layout.js';
import { triggerLabel } from './names.js';

/** @typedef {import('../types.js').Report} Report */

/** @type {Record<import('../types.js').Status['state'] | Report['outcome'], Parameters<typeof badge>>} */
const BADGES = {
  loading: ['Loading', 'accent', 'clock'],
  ready: ['Ready', 'success', 'check'],
  stale: ['Stale', 'warning', 'alert'],
  failed: ['Failed', 'danger', 'alert'],
  waiting: ['Waiting', 'accent', 'clock'],
  running: ['Loading', 'accent', 'clock'],
  loaded: ['Loaded', 'success', 'check'],
  restored: ['Restored', 'success', 'check'],
};

/** @param {keyof typeof BADGES} state of an index, or the outcome of a load */
export function stateBadge(state) {
  return badge(...BADGES[state]);
}

/** @param {string} name @param {Report | null | undefined} load */
export function loadProgress(name, load) {
  const words = !load || load.outcome === 'waiting'
    ? ['Waiting to start']
    : [load.progress !== null && `${Math.floor(load.progress * 100)}%`, `${plural(load.rows, 'row')} read`, load.milliseconds >= 1000 && duration(load.milliseconds)];
  return h('div', { class: 'index-progress' }, progressBar(`Loading ${name}`, load?.progress ?? null), h('div', { class: 'hint' }, words.filter(Boolean).join(' · ')));
}

/** @param {string} title @param {number} count @param {string[]} lines the first of them */
function findings(title, count, lines) {
  return count > 0 && notice('warning', h('strong', null, title),
    h('div', { class: 'index-findings', tabindex: lines.length > 5 ? 0 : null }, bullets(lines)),
    count > lines.length && h('p', null, `The first ${lines.length} are shown.`));
}

/** A load's warnings and the rows that it left out. @param {Report} report */
export function reportFindings(report) {
  return [
    findings(plural(report.warningCount, 'warning'), report.warningCount, report.warnings),
    findings(`${plural(report.skippedRows, 'bad row')} left out`, report.skippedRows, report.skippedSamples),
  ];
}

/** @param {Report} report */
export function reportContent(report) {
  const detected = Object.entries(report.detected);
  return [
    facts([
      ['Started', fullTime(report.started)],
      ['Cause', triggerLabel(report.trigger)],
      ['Result', report.outcome === 'restored' ? 'Served from the stored copy, with no parsing' : `${plural(report.rows, 'row')} read in ${duration(report.milliseconds)}`],
      detected.length > 0 && ['Detected', chips(detected.map(([option, value]) => chip(`${option}: ${value}`)))],
    ]),
    ...reportFindings(report),
  ];
}
