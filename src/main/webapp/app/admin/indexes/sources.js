// The forms that say where an index's rows come from.
import { isAborted, latestOnly } from '../../shared/api.js';
import { button, field, input, select } from '../../shared/controls.js';
import { fill, h, refill } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { notice } from '../../shared/states.js';
import { showFailure } from '../parts/form.js';
import { size } from '../parts/format.js';
import { named, progressBar, snippet } from '../parts/layout.js';
import { Draft } from './draft.js';
import { sourceKind, uploadName } from './names.js';
import { upload } from './upload.js';

/**
 * @typedef {import('../types.js').Parsers} Parsers
 * @typedef {import('../types.js').Definition} Definition
 *
 * @typedef {object} Host
 * @property {Parsers} parsers
 * @property {AbortSignal} signal
 * @property {(suggestedName?: string) => void} onChange asks for a new preview
 *
 * @typedef {object} Source
 * @property {Draft} draft
 * @property {HTMLElement} element
 * @property {string[]} keys the settings that its own form edits
 * @property {() => boolean} isComplete
 */

const TYPES_BY_ENDING = new Map([['tsv', 'csv'], ['jsonl', 'json'], ['ndjson', 'json'], ['xlsm', 'xlsx']]);

/** The name that a file suggests for its index. @param {string} file */
const stem = (file) => file.replace(/.*[/\\]|\?.*/g, '').replace(/(\.\w{1,8})?(\.gz)?$/i, '').replace(/[-_ ]*[*{[].*/, '');

/** The types that may read a file. @param {Parsers} parsers */
export function fileTypes(parsers) {
  return parsers.types.filter((each) => !each.builtIn || each.keys.includes('Path'));
}

/** @param {string} title @param {string} lines */
function notAllowed(title, lines) {
  return h('div', { class: 'stack' }, notice('accent', h('strong', null, title),
    h('p', null, 'The console reads only what the configuration file allows. Add lines like these to it, and restart the server.')), snippet(lines));
}

/** Runs a handler on Enter too, which would otherwise save the whole form. @param {() => void} action @param {boolean} [withControl] */
function onEnter(action, withControl = false) {
  return (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== 'Enter' || (withControl && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    action();
  };
}

/** @param {Host} host @param {Definition} [saved] @returns {Source & {take: (file: File) => Promise<void>}} */
export function uploadSource({ parsers, signal, onChange }, saved) {
  const draft = new Draft(saved ?? { type: 'csv', settings: {} });
  const most = parsers.sources.uploadBytes;
  const nextSignal = latestOnly(signal);
  const chooser = h('input', { type: 'file', hidden: true, 'aria-label': 'File' });
  const place = h('div');
  const failure = h('div', { hidden: true });
  /** @param {string} label @param {string} [kind] */
  const choose = (label, kind) => button(label, { kind, 'data-key': 'file', onclick: () => chooser.click() });
  let chosen = { name: uploadName(draft.upload ?? ''), about: 'Uploaded earlier' };
  let sending = false;

  function draw() {
    refill(place, draft.upload
      ? h('div', { class: 'index-file' }, named('file', chosen.name, { about: chosen.about }), choose('Replace the file'))
      : h('div', { class: 'index-drop' },
        h('span', { class: 'state-icon' }, icon('upload')), h('h3', null, 'Drop a file here'),
        h('p', { class: 'muted' }, `CSV, JSON, Excel or Parquet, up to ${size(most)}. Its types are detected for you.`), choose('Choose a file', 'primary')));
  }

  /** @param {File} file */
  async function take(file) {
    if (file.size > most) return showFailure(failure, `${file.name} has ${size(file.size)}, and Admin.UploadMegabytes allows ${size(most)}. Compress it with gzip, or raise the limit.`);
    const bar = h('div', { class: 'index-progress' });
    const report = (/** @type {number} */ bytes) => fill(bar, progressBar(`Uploading ${file.name}`, bytes / (file.size || 1)), `${size(bytes)} of ${size(file.size)}`);
    const stop = () => {
      nextSignal();
      finish();
    };
    showFailure(failure, null);
    report(0);
    refill(place, h('div', { class: 'index-file' }, named('upload', file.name, { about: bar }), button('Stop', { 'data-key': 'file', onclick: stop })));
    sending = true;
    onChange();
    try {
      const answer = await upload(file, nextSignal(), report);
      const parser = parsers.types.find((each) => each.type === answer.type);
      if (parser) draft.retype(parser);
      draft.upload = answer.upload;
      chosen = { name: file.name, about: size(file.size) };
    } catch (error) {
      if (isAborted(error)) return;
      showFailure(failure, error);
    }
    finish();
  }

  function finish() {
    sending = false;
    draw();
    onChange(stem(chosen.name));
  }

  chooser.addEventListener('change', () => {
    if (chooser.files?.length) take(chooser.files[0]);
    chooser.value = '';
  });
  draw();
  const element = most > 0 || saved ? h('div', { class: 'stack' }, place, failure, chooser) : notAllowed('Uploads are turned off', '"Admin": {"UploadMegabytes": 2048}');
  return { draft, element, keys: [], isComplete: () => Boolean(draft.upload) && !sending, take };
}

/** @param {Host} host @param {Definition} [saved] @returns {Source} */
export function databaseSource({ parsers, onChange }, saved) {
  const names = [...new Set([...parsers.sources.connections, ...(saved?.connection ? [saved.connection] : [])])];
  const draft = new Draft(saved ?? { type: 'database', connection: names[0], settings: {} });
  const isComplete = () => draft.text('Query').trim() !== '';
  const run = () => onChange(/\bfrom\s+(?:\w+\.)*(\w+)/i.exec(draft.text('Query'))?.[1]);
  const connection = select(names.map((name) => [name, name]), { value: draft.connection });
  const mode = select([['load', 'Load a copy (fastest)'], ['live', 'Ask the database each time (live)']], { value: draft.text('Mode').toLowerCase() || 'load' });
  const query = h('textarea', { class: 'input mono', rows: 4, spellcheck: 'false', placeholder: 'select * from orders', value: draft.text('Query'), onkeydown: onEnter(run, true) });
  connection.addEventListener('change', () => {
    draft.connection = connection.value;
    run();
  });
  mode.addEventListener('change', () => {
    draft.set('Mode', mode.value);
    run();
  });
  query.addEventListener('input', () => draft.set('Query', query.value));
  const element = names.length
    ? h('div', { class: 'stack' },
      h('div', { class: 'columns' }, field('Connection', connection), field('Mode', mode)),
      field('Query', query),
      h('div', { class: 'row' }, button('Preview', { icon: 'eye', onclick: () => (isComplete() ? run() : query.focus()) }), h('span', { class: 'hint' }, 'or press Ctrl+Enter')))
    : notAllowed('No database is allowed yet', '"Admin": {"Connections": {\n  "shop": "jdbc:postgresql://db/shop?user=reader&password=${env:DB_PASSWORD}"\n}}');
  return { draft, element, keys: ['Query', 'Mode'], isComplete };
}

/** @param {Host} host @param {Definition} [saved] @returns {Source} */
export function pathSource({ parsers, onChange }, saved) {
  const draft = new Draft(saved ?? { type: 'csv', settings: {} });
  const places = [...parsers.sources.folders, ...parsers.sources.addresses];
  const where = input({ value: draft.text('Path'), placeholder: `${places[0]?.replace(/\/$/, '')}/sales-*.csv`, onkeydown: onEnter(run) });
  let guessedFor = where.value;

  function run() {
    const ending = /\.(\w+)(\.gz)?(\?.*)?$/i.exec(where.value.trim())?.[1].toLowerCase() ?? '';
    const parser = fileTypes(parsers).find((each) => each.type === (TYPES_BY_ENDING.get(ending) ?? ending));
    if (parser && guessedFor !== where.value) draft.retype(parser);
    guessedFor = where.value;
    onChange(stem(where.value));
  }

  where.addEventListener('input', () => draft.set('Path', where.value.trim()));
  where.addEventListener('change', run);
  const element = places.length || saved
    ? h('div', { class: 'stack' }, field('Path or web address', where, `A file or a pattern under: ${places.join(', ')}. The index reloads when its files change.`),
      h('div', null, button('Preview', { icon: 'eye', onclick: run })))
    : notAllowed('No folder or web address is allowed yet', '"Admin": {"Folders": ["data"], "Addresses": ["https://files.example/exports/"]}');
  return { draft, element, keys: ['Path'], isComplete: () => draft.text('Path') !== '' };
}

/** @param {Host} host @param {Definition} [saved] @returns {Source} */
export function pluginSource({ parsers, onChange }, saved) {
  const types = [...new Set([...parsers.types.filter((each) => !each.builtIn).map((each) => each.type), ...(saved ? [saved.type] : [])])];
  const draft = new Draft(saved ?? { type: types[0] ?? '', settings: {} });
  const type = select(types.map((each) => [each, sourceKind(each).label]), { value: draft.type });
  type.addEventListener('change', () => {
    draft.type = type.value;
    onChange(type.value);
  });
  return { draft, element: field('Parser', type, 'Its own settings go under Options.'), keys: [], isComplete: () => draft.type !== '' };
}
