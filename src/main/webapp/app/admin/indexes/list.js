// Every index and how it stands.
import { api } from '../../shared/api.js';
import { button, searchBox } from '../../shared/controls.js';
import { h, plural } from '../../shared/dom.js';
import { emptyState } from '../../shared/states.js';
import { timeAgo } from '../parts/format.js';
import { address, badge, facts, linkButton, moreButton, named, pageHeader, readOnlyMark, table } from '../parts/layout.js';
import { present, region } from '../parts/loading.js';
import { exploreAddress, indexActions, pollAfter } from './actions.js';
import { sourceKind } from './names.js';
import { loadProgress, stateBadge } from './report.js';
import { acceptDrops, handOver } from './upload.js';

/**
 * @typedef {import('../types.js').IndexList} IndexList
 * @typedef {import('../types.js').Status} Status
 * @typedef {{name: string, index?: Status, load: import('../types.js').Report | null}} Row one that is being added has no status yet
 */

const SEARCH_FROM = 9;

/** @param {HTMLElement} view @param {import('../../main.js').Context} context */
export function showIndexes(view, { signal }) {
  const add = () => linkButton('Add index', address('new-index'), { icon: 'plus', kind: 'primary' });
  let search = '';
  /** @type {Row[]} */
  let rows = [];
  const matching = () => rows.filter((row) => row.name.toLowerCase().includes(search));
  const finder = searchBox('Search indexes', (text) => {
    search = text.toLowerCase();
    list(matching());
  });
  const summary = region(drawSummary);
  const list = region((/** @type {Row[]} */ shown) => h('div', { class: 'card admin-panel' },
    shown.length ? drawTable(shown) : emptyState('search', 'No index matches', 'Try another part of its name.')));
  const hint = h('p', { class: 'hint admin-more' }, 'Drop a file anywhere on this page to add it as an index.');
  const empty = h('div', { class: 'card' }, emptyState('database', 'No indexes yet', 'Drop a CSV, JSON, Excel or Parquet file on this page, or give a database query.', add()));

  finder.hidden = true;
  view.append(pageHeader('Indexes', { about: 'The data that this server offers to grids, reports and the explorer.', actions: [finder, add()] }));
  acceptDrops(view, signal, (file) => {
    handOver.file = file;
    location.hash = address('new-index');
  });
  /** @type {() => Promise<void>} */
  const refresh = present(view, {
    what: 'the indexes', signal, draw,
    read: (signal) => api('GET', 'admin/indexes', { signal }),
    again: () => pollAfter(rows.some((row) => row.load || row.index?.state === 'loading')),
  });
  const actions = indexActions(signal, refresh);

  /** @param {IndexList} answer */
  function draw({ indexes, pending }) {
    indexes.forEach(actions.tellOutcome);
    rows = [
      ...pending.filter(({ name }) => !indexes.some((index) => index.name === name)),
      ...indexes.map((index) => ({ name: index.name, index, load: pending.find(({ name }) => name === index.name)?.load ?? index.running })),
    ];
    finder.hidden = rows.length < SEARCH_FROM && !search;
    return rows.length ? [summary(indexes), list(matching()), hint] : empty;
  }

  /** @param {Row} row */
  function menu({ name, index, load }) {
    const editable = index?.origin === 'api';
    return moreButton(name, [
      index && { label: 'Details', icon: 'info', action: () => (location.hash = address('indexes', name)) },
      load ? { label: 'Stop loading', icon: 'close', action: () => actions.cancel(name) } : { label: 'Reload', icon: 'refresh', action: () => actions.reload(name) },
      editable && { label: 'Change', icon: 'edit', action: () => (location.hash = address('indexes', name, 'edit')) },
      '-',
      editable && { label: 'Delete', icon: 'trash', danger: true, action: () => actions.remove(name, refresh) },
    ]);
  }

  /** @param {Row[]} shown */
  function drawTable(shown) {
    return table('Indexes', [
      { title: 'Index', cell: nameCell },
      { title: 'State', cell: stateCell },
      { title: 'Rows', kind: 'number', cell: ({ index }) => (index?.mode === 'live' ? badge('Live', 'accent') : index?.version ? index.rows?.toLocaleString() : null) },
      { title: 'Loaded', kind: 'tight', cell: ({ index }) => index?.loadedAt && h('span', { class: 'muted' }, timeAgo(index.loadedAt)) },
      { title: 'Actions', kind: 'actions', cell: (row) => [
        row.index?.version && h('a', { class: 'button small', href: exploreAddress(row.name), 'aria-label': `Explore ${row.name}`, 'data-key': `explore:${row.name}` }, 'Explore'),
        row.index ? menu(row) : button('Stop', { kind: 'small', 'data-key': `stop:${row.name}`, onclick: () => actions.cancel(row.name) }),
      ] },
    ], shown);
  }
}

/** @param {Status[]} indexes */
function drawSummary(indexes) {
  const troubled = indexes.filter((index) => index.error || index.ruleProblems.length).length;
  return facts([
    ['Serving', `${indexes.filter((index) => index.version).length} of ${indexes.length}`],
    ['Rows loaded', indexes.reduce((sum, index) => sum + (index.rows ?? 0), 0).toLocaleString()],
    ['Need attention', h('span', { class: troubled ? 'admin-danger' : null }, troubled)],
  ], 'admin-figures');
}

/** @param {Row} row */
function nameCell({ name, index }) {
  if (!index) return named('clock', name, { about: 'Being added' });
  const { icon, label } = sourceKind(index.type);
  return named(icon, name, { href: address('indexes', name), about: [h('span', null, label), index.origin === 'configuration' && readOnlyMark()] });
}

/** @param {Row} row */
function stateCell({ name, index, load }) {
  if (!index || load || index.state === 'loading') return loadProgress(name, load);
  const { warningCount = 0, skippedRows = 0 } = index.lastLoad ?? {};
  return [
    h('div', { class: 'admin-chips' },
      stateBadge(index.state),
      warningCount > 0 && badge(plural(warningCount, 'warning')),
      skippedRows > 0 && badge(`${plural(skippedRows, 'row')} left out`, 'warning'),
      index.ruleProblems.length > 0 && badge(plural(index.ruleProblems.length, 'rule problem'), 'warning')),
    index.error && h('p', { class: 'hint index-error', title: index.error }, index.error),
  ];
}
