// Adds an index or changes one: its source, a preview, and the load.
import { api, messageOf, path } from '../../shared/api.js';
import { button, field, input, segmented } from '../../shared/controls.js';
import { fill, h, refill } from '../../shared/dom.js';
import { emptyState } from '../../shared/states.js';
import { toast } from '../../shared/toast.js';
import { guardChanges, newName, showFailure } from '../parts/form.js';
import { address, linkButton, padded, pageHeader, panel } from '../parts/layout.js';
import { attempt, present } from '../parts/loading.js';
import { pollAfter } from './actions.js';
import { optionsForm } from './options.js';
import { previewPanel } from './preview.js';
import { loadProgress } from './report.js';
import { databaseSource, fileTypes, pathSource, pluginSource, uploadSource } from './sources.js';
import { acceptDrops, handOver } from './upload.js';

/**
 * @typedef {import('../types.js').Parsers} Parsers
 * @typedef {import('../types.js').Details} Details
 * @typedef {'upload' | 'database' | 'path' | 'plugin'} Kind
 */

/** @type {{value: Kind, label: string, icon: import('../../shared/icons.js').IconName}[]} */
const KINDS = [
  { value: 'upload', label: 'Upload', icon: 'upload' },
  { value: 'database', label: 'Database', icon: 'database' },
  { value: 'path', label: 'Server file', icon: 'folder' },
  { value: 'plugin', label: 'Plug-in', icon: 'plug' },
];

/** @param {HTMLElement} view @param {import('../../main.js').Context} context @param {string} [name] of the index to change */
export function showIndexEditor(view, { signal }, name) {
  const { file } = handOver;
  handOver.file = null;
  view.append(name === undefined
    ? pageHeader('Add an index', { back: ['Indexes', address('indexes')] })
    : pageHeader(`Change ${name}`, { back: [name, address('indexes', name)], about: 'The index goes on serving its present rows until the new ones have loaded.' }));
  present(view, {
    what: 'the settings', signal,
    /** @returns {Promise<[Parsers, Details | undefined]>} */
    read: (signal) => Promise.all([api('GET', 'admin/parsers', { signal }), name === undefined ? undefined : api('GET', path`admin/indexes/${name}`, { signal })]),
    draw: ([parsers, index]) => (index?.origin === 'configuration'
      ? emptyState('lock', 'This index is read-only', 'The configuration file declares it. To change it, edit that file and restart.')
      : editor(view, signal, parsers, index, file)),
  });
}

/** @param {import('../types.js').Definition | undefined} definition @param {Parsers} parsers @returns {Kind} */
function kindOf(definition, parsers) {
  if (!definition || definition.upload) return 'upload';
  if (definition.connection) return 'database';
  return parsers.types.some((each) => each.builtIn && each.type === definition.type) ? 'path' : 'plugin';
}

/** @param {HTMLElement} view @param {AbortSignal} signal @param {Parsers} parsers @param {Details | undefined} index @param {File | null} dropped */
function editor(view, signal, parsers, index, dropped) {
  let kind = kindOf(index?.definition, parsers);
  const host = { parsers, signal, onChange: changed };
  const saved = (/** @type {Kind} */ wanted) => (wanted === kind ? index?.definition : undefined);
  const sources = { upload: uploadSource(host, saved('upload')), database: databaseSource(host, saved('database')), path: pathSource(host, saved('path')), plugin: pluginSource(host, saved('plugin')) };
  const [kinds, sourcePlace, optionsPlace] = [h('div', { class: 'index-kinds' }), h('div'), h('div', { class: 'admin-region' })];
  const preview = previewPanel(signal, {
    onDetected: (detected) => options?.showDetected(detected),
    // A file that cannot be read at all usually needs an option, which the message names.
    onUnreadable() {
      if (options && kind !== 'database') options.element.open = true;
    },
  });
  const bar = saveBar(signal, index?.name, definition);
  const fields = h('div', { class: 'admin-region' }, panel('Source', { actions: kinds }, padded(sourcePlace, optionsPlace)), preview.element);
  const original = JSON.stringify(sources[kind].draft);
  /** @type {ReturnType<typeof optionsForm> | undefined} */
  let options;
  let optionsFor = '';

  function definition() {
    if (!sources[kind].isComplete()) throw new Error({ upload: 'Choose a file first.', database: 'Write a query first.', path: 'Give a path first.', plugin: 'Choose a parser first.' }[kind]);
    if (options?.problem()) throw new Error(String(options.problem()));
    return sources[kind].draft.toJSON();
  }

  /** @param {string} [suggestedName] */
  function changed(suggestedName) {
    const source = sources[kind];
    const { draft } = source;
    const wanted = source.isComplete() ? `${kind} ${draft.type}` : '';
    if (wanted !== optionsFor) {
      const formats = kind === 'upload' || kind === 'path' ? fileTypes(parsers) : [];
      const wasOpen = options?.element.open;
      options = wanted ? optionsForm(source, parsers.types.find((each) => each.type === draft.type), formats, changed) : undefined;
      if (options && wasOpen) options.element.open = true;
      refill(optionsPlace, options?.element);
      preview.clear();
    }
    optionsFor = wanted;
    bar.show(Boolean(wanted), suggestedName);
    if (wanted) preview.run(draft);
  }

  /** @param {Kind} chosen */
  function choose(chosen) {
    kind = chosen;
    refill(kinds, segmented('Kind of source', KINDS.filter(({ value }) => value !== 'plugin' || sources.plugin.isComplete()), kind, choose));
    fill(sourcePlace, sources[kind].element);
    changed(kind === 'plugin' ? sources.plugin.draft.type : undefined);
  }

  /** @param {File} file */
  function take(file) {
    if (fields.inert) return;
    if (kind !== 'upload') choose('upload');
    sources.upload.take(file);
  }

  choose(kind);
  if (dropped) take(dropped);
  acceptDrops(view, signal, take);
  guardChanges(() => !fields.inert && sources[kind].isComplete() && JSON.stringify(sources[kind].draft) !== original, signal);
  bar.onBusy = (busy) => (fields.inert = busy);
  return [fields, bar.element];
}

/**
 * The name and the button that loads the index, and then that load's progress.
 * @param {AbortSignal} signal @param {string | undefined} existing @param {() => import('../types.js').Definition} definition
 */
function saveBar(signal, existing, definition) {
  const name = input({ maxlength: 200 });
  const failure = h('div', { hidden: true });
  const submit = button(existing === undefined ? 'Add index' : 'Save and reload', { type: 'submit', kind: 'primary' });
  const controls = h('div', { class: 'row wrap' },
    existing === undefined ? field('Name', name) : h('span', { class: 'muted' }, 'If the load fails, nothing changes.'), h('span', { class: 'grow' }),
    linkButton('Cancel', existing === undefined ? address('indexes') : address('indexes', existing)), submit);
  const loading = h('div', { class: 'row index-running', hidden: true });
  let suggested = '';
  let timer = 0;

  /** @param {string} index */
  function watch(index) {
    const progress = h('div', { class: 'grow' }, loadProgress(index, null));
    const title = h('strong', { class: 'truncate', tabindex: -1 }, `Loading ${index}`);
    // It takes the place of the button that saves, so the second half of a double click must not press it.
    const stop = button('Stop loading', { onclick: (event) => event.detail < 2 && attempt(() => api('POST', path`admin/indexes/${index}/cancel`)) });
    fill(loading, title, progress, stop);
    setBusy(true);
    title.focus();
    const look = async () => {
      // The request that saves tells of any failure; this one only moves the bar.
      /** @type {import('../types.js').IndexList | null} */
      const list = await api('GET', 'admin/indexes', { signal }).catch(() => null);
      const load = list?.pending.find((each) => each.name === index)?.load;
      if (load) fill(progress, loadProgress(index, load));
      if (!signal.aborted && !loading.hidden) timer = setTimeout(look, pollAfter(true));
    };
    timer = setTimeout(look, pollAfter(true) / 2);
  }

  /** @param {boolean} busy */
  function setBusy(busy) {
    clearTimeout(timer);
    controls.hidden = busy;
    loading.hidden = !busy;
    bar.onBusy(busy);
  }

  /** The load is not tied to the page: it goes on if the user leaves. @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    showFailure(failure, null);
    try {
      const body = definition();
      const index = existing ?? newName(name, 'index', []);
      watch(index);
      await (existing === undefined ? api('POST', 'admin/indexes', { body: { ...body, name: index } }) : api('PUT', path`admin/indexes/${index}`, { body }));
      toast(`${index} is ready`);
      if (!signal.aborted) location.hash = address('indexes', index);
    } catch (error) {
      if (signal.aborted) return toast(`The index was not saved. ${messageOf(error)}`, 'danger');
      showFailure(failure, error);
      if (!controls.hidden) return;
      setBusy(false);
      submit.focus();
    }
  }

  const bar = {
    element: h('form', { class: 'card admin-save', onsubmit }, failure, controls, loading),
    /** @type {(busy: boolean) => void} */
    onBusy: () => {},
    /** @param {boolean} shown @param {string} [suggestion] a name, which never replaces one that was typed */
    show(shown, suggestion) {
      bar.element.hidden = !shown;
      showFailure(failure, null);
      if (suggestion && name.value === suggested) name.value = suggested = suggestion;
    },
  };
  return bar;
}
