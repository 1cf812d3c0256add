// The first rows of a source, with a way to correct each column.
import { api, isAborted, latestOnly, messageOf } from '../../shared/api.js';
import { checkbox, field, iconButton, input, select } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { classes, fill, h, plural, refill } from '../../shared/dom.js';
import { loadingState, notice } from '../../shared/states.js';
import { badge, chip, padded, panel } from '../parts/layout.js';
import { COLUMN_TYPES, correctionLabel, isNumber, typeLabel } from './names.js';
import { reportFindings } from './report.js';

/**
 * @typedef {import('./draft.js').Draft} Draft
 * @typedef {import('../types.js').Column} Column
 * @typedef {import('../types.js').Preview} Preview
 */

const ROWS = 12;

/** @param {AbortSignal} signal @param {{onDetected: (detected: Record<string, string>) => void, onUnreadable: () => void}} listeners */
export function previewPanel(signal, { onDetected, onUnreadable }) {
  const nextSignal = latestOnly(signal);
  const status = h('div', { class: 'row hint', role: 'status' });
  const about = h('span');
  const [messages, footer] = [padded(), padded()];
  const grid = h('div', { class: 'index-preview', tabindex: 0, role: 'group', 'aria-label': 'First rows' });
  const element = panel('Preview', { about, actions: status }, messages, grid, footer);
  /** @type {Preview | null} kept after a failure, so that the correction that caused it can be undone */
  let last = null;

  /** @param {Draft} draft */
  async function run(draft) {
    element.hidden = false;
    grid.setAttribute('aria-busy', 'true');
    fill(status, last && [h('span', { class: 'spinner' }), 'Reading…']);
    if (!last) fill(grid, loadingState('Reading the first rows…'));
    /** @type {unknown} */
    let failure = null;
    try {
      last = /** @type {Preview} */ (await api('POST', 'admin/preview', { body: { ...draft.toJSON(), rows: ROWS }, signal: nextSignal() }));
      onDetected(last.report.detected);
    } catch (error) {
      if (isAborted(error)) return;
      failure = error;
      if (!last) onUnreadable();
    }
    grid.removeAttribute('aria-busy');
    grid.classList.toggle('outdated', failure !== null);
    fill(status, last && !failure && `${plural(last.columns.length, 'column')}, ${last.rows.length < ROWS ? '' : 'first '}${plural(last.rows.length, 'row')}`);
    about.textContent = draft.text('Mode').toLowerCase() === 'live'
      ? 'A live index converts no values. To turn a column into text, a number or a date, cast it in the query.'
      : 'Check the type of each column, and correct any that is wrong.';
    fill(messages, failure
      ? [notice('danger', h('strong', null, 'The source cannot be read with these settings'), h('p', null, messageOf(failure))), corrections(draft)]
      : last && reportFindings(last.report));
    fill(footer, !failure && [
      corrections(draft),
      last?.complete === false && draft.type !== 'database' && h('p', { class: 'hint' }, 'Only the start was read, so a detected type may still widen when the whole source loads.'),
    ]);
    const { scrollLeft } = grid;
    refill(grid, last && drawTable(draft, last));
    grid.scrollLeft = scrollLeft;
    if (failure) messages.scrollIntoView({ block: 'nearest' });
  }

  /** @param {Draft} draft @param {string} column @param {import('./draft.js').Entry | null} change */
  function correct(draft, column, change) {
    draft.correct(column, change);
    run(draft);
  }

  /** @param {Draft} draft */
  function corrections(draft) {
    const entries = [...draft.mapping()];
    return entries.length > 0 && h('div', { class: 'admin-chips' }, h('span', { class: 'hint' }, 'Corrected'), entries.map(([column, entry]) => chip(correctionLabel(column, entry), () => {
      grid.focus({ preventScroll: true });
      correct(draft, column, null);
    })));
  }

  /** @param {Draft} draft @param {Column} column @param {import('./draft.js').Entry | undefined} entry */
  function heading(draft, column, entry) {
    const declared = String(entry?.type ?? '');
    /** @type {[string, string][]} */
    const choices = COLUMN_TYPES.map((each) => [each.declared, each.label]);
    if (declared && !choices.some(([value]) => value === declared)) choices.push([declared, declared]);
    const type = select([['', declared ? 'Detect' : `${typeLabel(column.type)} (detected)`], ...choices], {
      value: declared, class: classes('input', declared && 'corrected'), 'aria-label': `Type of ${column.name}`, 'data-key': `type:${column.name}`,
    });
    // The type "hidden" is a way to hide, which choosing a real type must not undo.
    type.addEventListener('change', () => correct(draft, column.name, { type: type.value || undefined, ...(declared === 'hidden' && { hidden: true }) }));
    return h('th', { scope: 'col' },
      h('div', { class: 'row' }, h('span', { class: 'grow truncate', title: column.name }, column.caption), column.hidden && badge('Hidden'),
        iconButton('edit', `Edit the column ${column.name}`, { kind: 'small', 'data-key': `edit:${column.name}`, onclick: () => editColumn(column, entry, (change) => correct(draft, column.name, change)) })),
      type);
  }

  /** @param {Draft} draft @param {Preview} preview */
  function drawTable(draft, { columns, rows }) {
    const mapping = draft.mapping();
    return h('table', { class: 'table' },
      h('thead', null, h('tr', null, columns.map((column) => heading(draft, column, mapping.get(column.name))))),
      h('tbody', null, rows.map((row) => h('tr', null, row.map((cell, at) =>
        h('td', { class: classes(isNumber(columns[at].type) && 'number', cell === null && 'blank', columns[at].hidden && 'muted') }, cell ?? '(blank)'))))));
  }

  function clear() {
    nextSignal();
    last = null;
    fill(messages);
    fill(footer);
    element.hidden = true;
  }

  clear();
  return { element, run, clear };
}

/** @param {Column} column @param {import('./draft.js').Entry | undefined} entry @param {(change: import('./draft.js').Entry) => void} apply */
function editColumn(column, entry, apply) {
  const caption = input({ value: entry?.caption ?? '', placeholder: column.name });
  const folder = input({ value: entry?.folder ?? '', placeholder: 'None' });
  let { hidden } = column;
  openDialog({
    title: column.name,
    submitLabel: 'Apply',
    body: [
      field('Caption', caption, 'The label that people see in place of the name.'),
      field('Folder', folder, 'Its group in field lists. A slash nests one in another.'),
      checkbox('Hide it from everyone. Roles can still filter on it', hidden, (checked) => (hidden = checked)),
    ],
    onSubmit: () => apply({
      caption: caption.value.trim() || undefined,
      folder: folder.value.trim() || undefined,
      ...(hidden !== column.hidden && { hidden, visible: undefined, ...(entry?.type === 'hidden' && { type: undefined }) }),
    }),
  });
}
