// The audit trail: changes and denied requests, newest first.
import { api } from '../shared/api.js';
import { button, iconButton, segmented } from '../shared/controls.js';
import { openDialog } from '../shared/dialog.js';
import { h, plural } from '../shared/dom.js';
import { emptyState } from '../shared/states.js';
import { uploadName } from './indexes/names.js';
import { fullTime } from './parts/format.js';
import { badge, facts, pageHeader, snippet, table } from './parts/layout.js';
import { present } from './parts/loading.js';

/** @typedef {import('./types.js').AuditEntry} AuditEntry */

const PAGE = 50;
const EVENTS = new Map(Object.entries({
  'index.create': 'Index added', 'index.change': 'Index changed', 'index.delete': 'Index deleted',
  'upload.create': 'File uploaded', 'parsers.rescan': 'Parsers rescanned',
  'role.save': 'Role saved', 'role.delete': 'Role deleted', 'user.save': 'User saved', 'user.delete': 'User deleted',
  'token.issue': 'Token issued', 'token.revoke': 'Token revoked', 'report.save': 'Report changed', 'report.delete': 'Report deleted',
  UNAUTHENTICATED: 'Not signed in', FORBIDDEN: 'Not allowed', TOO_MANY_ATTEMPTS: 'Too many attempts',
  UNKNOWN_INDEX: 'Index denied', OTHERS: 'Other denials',
}));

/** @param {AuditEntry} entry */
const eventOf = (entry) => EVENTS.get(entry.action) ?? entry.action;

/** @param {HTMLElement} view @param {import('../main.js').Context} context */
export function showAudit(view, { signal }) {
  let kind = 'all';
  /** @type {{entries: AuditEntry[], next: number | null}} what stays above the page that is read next */
  let above = { entries: [], next: null };

  const kinds = segmented('Kind of entry', [{ value: 'all', label: 'All' }, { value: 'change', label: 'Changes' }, { value: 'denial', label: 'Denials' }], kind, (value) => {
    kind = value;
    readOn({ entries: [], next: null });
  });
  view.append(pageHeader('Audit trail', {
    about: 'Who changed what, and which requests were denied.',
    actions: [kinds, iconButton('refresh', 'Show the newest entries', { onclick: () => readOn({ entries: [], next: null }) })],
  }));
  const refresh = present(view, { what: 'the audit trail', signal, read, draw });

  /** @param {typeof above} kept */
  function readOn(kept) {
    above = kept;
    refresh();
  }

  /** @param {AbortSignal} signal @returns {Promise<typeof above>} */
  async function read(signal) {
    const query = new URLSearchParams({ limit: String(PAGE) });
    if (kind !== 'all') query.set('kind', kind);
    if (above.next !== null) query.set('before', String(above.next));
    const page = await api('GET', `admin/audit?${query}`, { signal });
    return { entries: [...above.entries, ...page.entries], next: page.next };
  }

  /** @param {typeof above} trail */
  function draw(trail) {
    if (trail.entries.length === 0) {
      const expected = kind === 'denial' ? 'A denied request shows here within seconds.' : 'Changes to indexes, roles, users and tokens will show here.';
      return h('div', { class: 'card' }, emptyState('clock', kind === 'denial' ? 'No request was denied' : 'Nothing has happened yet', expected));
    }
    return [
      h('div', { class: 'card admin-panel' }, table('Audit trail', [
        { title: 'Event', kind: 'tight', cell: (entry) => [badge(eventOf(entry), entry.kind === 'denial' ? 'danger' : 'accent'), entry.count > 1 && h('span', { class: 'hint' }, ` ${plural(entry.count, 'time')}`)] },
        { title: 'Subject', cell: (entry) => (entry.action === 'upload.create' ? uploadName(entry.subject) : entry.subject) },
        { title: 'By', cell: (entry) => entry.actor },
        { title: 'Time', kind: 'tight', cell: (entry) => h('time', { class: 'muted', datetime: entry.time }, fullTime(entry.time)) },
        { title: 'Details', kind: 'actions', cell: (entry) => button('Details', { kind: 'ghost small', 'aria-label': `Details: ${eventOf(entry)}, ${entry.subject}`, onclick: () => showEntry(entry) }) },
      ], trail.entries)),
      h('div', { class: 'row admin-more' },
        h('span', { class: 'hint', role: 'status' }, trail.next === null ? plural(trail.entries.length, 'entry', 'entries') : `The newest ${trail.entries.length.toLocaleString()}`),
        trail.next !== null && button('Show older entries', { 'data-key': 'older', onclick: () => readOn(trail) })),
    ];
  }
}

/** @param {AuditEntry} entry */
function showEntry(entry) {
  openDialog({
    title: eventOf(entry),
    size: 'wide',
    body: [
      facts([['Time', fullTime(entry.time)], ['By', entry.actor], ['Subject', entry.subject], ['Action', h('code', null, entry.action)], entry.count > 1 && ['Count', entry.count.toLocaleString()]]),
      Boolean(entry.detail) && snippet(entry.detail),
    ],
  });
}
