// One index: its state, load report, fields, settings and earlier loads.
import { api, path } from '../../shared/api.js';
import { button } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { h, plural } from '../../shared/dom.js';
import { notice } from '../../shared/states.js';
import { duration, fullTime, timeAgo } from '../parts/format.js';
import { address, badge, bullets, chip, chips, facts, linkButton, moreButton, padded, pageHeader, panel, readOnlyMark, table } from '../parts/layout.js';
import { present, region } from '../parts/loading.js';
import { exploreAddress, indexActions, pollAfter } from './actions.js';
import { Draft } from './draft.js';
import { correctionLabel, sourceKind, triggerLabel, typeLabel, uploadName } from './names.js';
import { loadProgress, reportContent, stateBadge } from './report.js';

/**
 * @typedef {import('../types.js').Details} Details
 * @typedef {import('../types.js').Report} Report
 */

/** @param {HTMLElement} view @param {import('../../main.js').Context} context @param {string} name */
export function showIndex(view, { signal }, name) {
  const header = region(drawHeader);
  const running = region((/** @type {Report | null} */ load) => load && h('div', { class: 'card padded row index-running' },
    h('div', { class: 'grow' }, loadProgress(name, load)), button('Stop loading', { 'data-key': 'stop', onclick: () => actions.cancel(name) })));
  const body = region(drawBody);
  const refresh = present(view, {
    what: 'the index', signal,
    read: (signal) => /** @type {Promise<Details>} */ (api('GET', path`admin/indexes/${name}`, { signal })),
    again: (index) => pollAfter(index.running !== null || index.state === 'loading'),
    draw(index) {
      actions.tellOutcome(index);
      const settled = { ...index, running: null };
      return [header(settled), running(index.running), body(settled)];
    },
  });
  const actions = indexActions(signal, refresh);

  /** @param {Details} index */
  function drawHeader({ state, type, origin, mode, version }) {
    const editable = origin === 'api';
    return pageHeader(name, {
      back: ['Indexes', address('indexes')],
      badges: [stateBadge(state), mode === 'live' && badge('Live', 'accent')],
      about: [h('span', null, sourceKind(type).label), !editable && readOnlyMark()],
      actions: [
        button('Reload', { icon: 'refresh', 'data-key': 'reload', onclick: () => actions.reload(name) }),
        editable && linkButton('Change', address('indexes', name, 'edit'), { icon: 'edit' }),
        version && linkButton('Explore', exploreAddress(name), { icon: 'table', kind: 'primary' }),
        editable && moreButton(name, [{ label: 'Delete', icon: 'trash', danger: true, action: () => actions.remove(name, () => (location.hash = address('indexes'))) }]),
      ],
    });
  }
}

/** @param {Details} index */
function drawBody(index) {
  const { error, ruleProblems, version, lastLoad, columns, history } = index;
  return [
    error && notice(version ? 'warning' : 'danger',
      h('strong', null, version ? 'The last load failed, so the rows of an earlier one are served' : 'The index could not be loaded'), h('p', null, error)),
    ruleProblems.length > 0 && notice('warning', h('strong', null, 'Some roles are denied this index, because their rules do not fit it'),
      bullets(ruleProblems), h('a', { href: address('roles') }, 'Go to the roles')),
    Boolean(version || index.nextLoad) && facts([
      ['Rows', index.mode === 'live' ? 'In the database' : index.rows?.toLocaleString() ?? 'None'],
      ['Fields', columns.length.toLocaleString()],
      ['Loaded', index.loadedAt ? timeAgo(index.loadedAt) : 'Never'],
      ['Next load', index.nextLoad ? timeAgo(index.nextLoad) : 'Not timed'],
    ], 'admin-figures'),
    h('div', { class: 'admin-pair' },
      lastLoad && panel('Load report', { actions: stateBadge(lastLoad.outcome) }, padded(reportContent(lastLoad))),
      settingsPanel(index)),
    columns.length > 0 && panel('Fields', {}, h('div', { class: 'index-fields', tabindex: 0, role: 'group', 'aria-label': plural(columns.length, 'field') },
      columns.map((column) => h('div', { class: 'row' },
        h('span', { class: 'grow truncate', title: column.name }, column.caption, column.caption !== column.name && h('span', { class: 'hint' }, ` ${column.name}`)),
        column.hidden && badge('Hidden'), h('span', { class: 'hint' }, typeLabel(column.type)))))),
    history.length > 1 && panel('Recent loads', {}, table('Recent loads', [
      { title: 'Started', cell: (report) => fullTime(report.started) },
      { title: 'Outcome', cell: (report) => stateBadge(report.outcome) },
      { title: 'Cause', cell: (report) => triggerLabel(report.trigger) },
      { title: 'Rows', kind: 'number', cell: (report) => report.outcome !== 'failed' && report.rows.toLocaleString() },
      { title: 'Took', kind: 'number', cell: (report) => duration(report.milliseconds) },
      { title: 'Report', kind: 'actions', cell: (report) => button('Report', { kind: 'ghost small', 'data-key': report.started, onclick: () => showReport(report) }) },
    ], history)),
  ];
}

/** @param {Details} index */
function settingsPanel({ definition, origin }) {
  /** @type {[string, HTMLElement][]} */
  const settings = Object.entries(definition.settings).map(([key, value]) => [key, key.toLowerCase() === 'mapping' && typeof value === 'object'
    ? chips([...new Draft(definition).mapping()].map(([column, entry]) => chip(correctionLabel(column, entry))))
    : h('code', { class: 'index-setting' }, typeof value === 'string' ? value : JSON.stringify(value))]);
  return panel('Settings', {}, padded(
    facts([
      ['Type', h('code', null, definition.type)],
      definition.upload !== undefined && ['Uploaded file', h('code', null, uploadName(definition.upload))],
      definition.connection !== undefined && ['Connection', h('code', null, definition.connection)],
      ...settings,
    ]),
    origin === 'configuration' && h('p', { class: 'hint' }, 'The configuration file declares this index, so it is read-only here. To change it, edit that file and restart.')));
}

/** @param {Report} report */
function showReport(report) {
  openDialog({ title: 'Load report', size: 'wide', body: [report.error && notice('danger', report.error), ...reportContent(report)] });
}
