// The settings that say how a source is read. Left empty, each is detected or has its default.
import { field, input, select } from '../../shared/controls.js';
import { h } from '../../shared/dom.js';
import { sourceKind } from './names.js';

/**
 * @typedef {object} Option
 * @property {string} key
 * @property {string} label
 * @property {string} [empty] what holds without it
 * @property {boolean} [numeric]
 * @property {[value: string | boolean, label: string][]} [choices]
 *
 * @typedef {import('../types.js').Parsers['types'][number]} ParserType
 */

/** @type {Option[]} */
const OPTIONS = [
  { key: 'Delimiter', label: 'Separator', choices: [[',', 'Comma'], [';', 'Semicolon'], ['tab', 'Tab'], ['|', 'Bar'], ['none', 'None']] },
  { key: 'Sheet', label: 'Sheet' },
  { key: 'RecordsKey', label: 'Path to the records' },
  { key: 'DecimalSeparator', label: 'Decimal mark', choices: [['.', 'Point'], [',', 'Comma']] },
  { key: 'DateOrder', label: 'Dates', choices: [['DMY', 'Day first'], ['MDY', 'Month first'], ['YMD', 'Year first']] },
  { key: 'HeaderRow', label: 'Header line', numeric: true },
  { key: 'SkipBadRows', label: 'Bad rows', empty: 'Fail the load', choices: [[true, 'Leave them out']] },
  { key: 'Encoding', label: 'Encoding' },
  { key: 'RefreshTime', label: 'Reload every (minutes)', empty: 'Server’s default', numeric: true },
  { key: 'TimeZone', label: 'Time zone', empty: 'UTC' },
  { key: 'KeyField', label: 'Key field', empty: 'None' },
];

/**
 * @param {import('./sources.js').Source} source
 * @param {ParserType | undefined} parser
 * @param {ParserType[]} formats those to choose from, if the source is a file
 * @param {() => void} onChange
 */
export function optionsForm({ draft, keys }, parser, formats, onChange) {
  const options = OPTIONS.filter((option) => parser?.keys.includes(option.key));
  const controls = new Map(options.map((option) => [option, control(option)]));
  const edited = [...options.map((option) => option.key), ...keys, 'Mapping'];
  const others = draft.apartFrom(edited);
  const json = h('textarea', { class: 'input mono', rows: 3, spellcheck: 'false', placeholder: '{}', value: others.length ? JSON.stringify(Object.fromEntries(others), null, 2) : '' });
  const problem = h('p', { class: 'hint admin-danger', role: 'alert' });
  const format = select(formats.map(({ type }) => [type, sourceKind(type).label]), { value: draft.type, 'data-key': 'format' });
  const gist = h('span', { class: 'hint' });

  /** @param {Option} option */
  function control({ key, choices, numeric }) {
    const value = draft.text(key);
    /** @type {[string, string][]} */
    const listed = [['', ''], ...(choices ?? []).map(([choice, label]) => /** @type {[string, string]} */ ([String(choice), label]))];
    if (!listed.some(([choice]) => choice === value)) listed.push([value, value]);
    const element = choices ? select(listed, { value }) : input({ value, inputmode: numeric ? 'decimal' : null });
    element.addEventListener('change', () => {
      const text = choices ? element.value : element.value.trim();
      const typed = numeric && /^\d+(\.\d+)?$/.test(text) ? Number(text) : choices?.find(([choice]) => String(choice) === text)?.[0] ?? text;
      draft.set(key, text === '' ? undefined : typed);
      onChange();
    });
    return element;
  }

  function readJson() {
    try {
      const settings = JSON.parse(json.value.trim() || '{}');
      if (settings === null || typeof settings !== 'object' || Array.isArray(settings)) throw new SyntaxError('It must be an object in braces.');
      draft.apartFrom(edited).forEach(([key]) => draft.set(key, undefined));
      Object.entries(settings).forEach(([key, value]) => draft.set(key, value));
      problem.textContent = '';
      onChange();
    } catch (error) {
      problem.textContent = `The other settings are not valid JSON. ${error instanceof SyntaxError ? error.message : ''}`;
    }
    json.setAttribute('aria-invalid', String(problem.textContent !== ''));
  }

  /** Shows in each empty control what was detected in its place. @param {Record<string, string>} detected */
  function showDetected(detected) {
    controls.forEach((element, { key, empty, choices }) => {
      const found = choices?.find(([choice]) => choice === detected[key])?.[1] ?? detected[key];
      const text = empty ?? (found ? `${found} (detected)` : 'Detect');
      if (element instanceof HTMLSelectElement) element.options[0].textContent = text;
      else element.placeholder = text;
    });
    const inForce = options.map(({ key, label, choices }) => {
      const value = draft.text(key) || detected[key];
      return value && `${label}: ${choices?.find(([choice]) => String(choice) === value)?.[1].toLowerCase() ?? value}`;
    });
    gist.textContent = [formats.length > 0 && sourceKind(draft.type).label, ...inForce].filter(Boolean).join(' · ');
  }

  json.addEventListener('change', readJson);
  format.addEventListener('change', () => {
    draft.retype(formats[format.selectedIndex]);
    onChange();
  });
  showDetected({});
  const unused = parser?.keys.filter((key) => !edited.includes(key) && !/^(Path|ConnectionString|DatabaseType|User|Password|Headers)$/.test(key)) ?? [];
  const element = h('details', { class: 'admin-details', open: others.length > 0 || parser?.builtIn === false }, h('summary', null, 'Options', gist),
    h('div', { class: 'stack' },
      h('div', { class: 'index-options' }, formats.length > 0 && field('Format', format), [...controls].map(([option, each]) => field(option.label, each))),
      field('Other settings', json, `As JSON, with the keys of the configuration file: ${unused.join(', ')}${parser?.builtIn ? '' : ', and the plug-in’s own'}.`), problem));
  return { element, showDetected, problem: () => problem.textContent };
}
