// The editor for calculated values. The server checks the formula as it is typed, and a mistake is marked where it is.
import { isAborted, latestOnly, messageOf } from '../../shared/api.js';
import { button, checkbox, field, input } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { debounce, fill, h, uniqueId } from '../../shared/dom.js';
import { icon } from '../../shared/icons.js';
import { openMenu } from '../../shared/menu.js';
import { isNumber } from '../model/catalog.js';
import { changeMeasure } from '../model/edits.js';

const FUNCTIONS = [['if(test, a, b)', 'if('], ['abs(x)', 'abs('], ['min(a, b)', 'min('], ['max(a, b)', 'max('], ['isNaN(x)', 'isNaN(']];
const TOKEN = /^("[^"]*"?|'[^']*'?|[\p{L}\p{N}_.]+|.)/su;

/** @param {string} name */
function quoted(name) {
  return `"${name.replaceAll('"', '""')}"`;
}

/** @param {import('../workspace.js').Workspace} workspace @param {number} [position] of the value to edit */
export function openFormulaDialog(workspace, position) {
  const { catalog, slice } = workspace;
  const before = position === undefined ? undefined : slice.measures[position];
  const [first, second = first] = catalog.stored.filter(isNumber).map(({ name }) => quoted(name));
  const ids = { text: uniqueId(), verdict: uniqueId() };
  const name = input({ value: before?.caption ?? before?.uniqueName ?? '', required: true, maxlength: 200 });
  const text = h('textarea', {
    id: ids.text, class: 'input mono', rows: 4, spellcheck: 'false', autocapitalize: 'off', value: before?.formula ?? '', 'aria-describedby': ids.verdict,
    placeholder: first && `sum(${first}) / sum(${second})`,
  });
  const mirror = h('div', { class: 'formula-mirror mono', 'aria-hidden': true });
  const verdict = h('div', { id: ids.verdict, class: 'formula-verdict', role: 'status' });
  const nextSignal = latestOnly(workspace.context.signal);
  let submitting = false;
  let individual = Boolean(before?.individual);
  let calculateNaN = before?.calculateNaN !== false;

  /** @returns {Promise<{valid: boolean, position: number, message: string}>} */
  async function check() {
    const formula = text.value;
    const answer = await workspace.post('formula', { formula, individual, calculateNaN }, nextSignal());
    const start = answer.valid ? 0 : Math.min(formula.length, answer.position - 1);
    const token = TOKEN.exec(formula.slice(start))?.[0] ?? '';
    fill(mirror, !answer.valid && [formula.slice(0, start), h('mark', null, token || '\u00a0'), formula.slice(start + token.length), '\n']);
    mirror.scrollTop = text.scrollTop;
    text.setAttribute('aria-invalid', String(!answer.valid));
    verdict.dataset.valid = answer.valid;
    fill(verdict, icon(answer.valid ? 'check' : 'alert'), answer.valid ? 'The formula is right.' : answer.message);
    return answer;
  }

  const checkSoon = debounce(() => text.value.trim() && text.isConnected && !submitting && check().catch((error) => isAborted(error) || fill(verdict, messageOf(error))), 300);

  function edited() {
    nextSignal();
    fill(mirror);
    fill(verdict);
    text.removeAttribute('aria-invalid');
    checkSoon();
  }

  /** @param {string} piece */
  const inserting = (piece) => () => {
    text.setRangeText(piece, text.selectionStart, text.selectionEnd, 'end');
    text.focus();
    edited();
  };
  /** @param {MouseEvent} event */
  const insertField = (event) => openMenu(event, [
    ...catalog.stored.toSorted((one, other) => Number(isNumber(other)) - Number(isNumber(one))).map((each) => ({
      label: each.caption,
      icon: /** @type {'number' | 'text'} */ (isNumber(each) ? 'number' : 'text'),
      action: inserting(`${individual ? 'field' : isNumber(each) ? 'sum' : 'distinctcount'}(${quoted(each.name)})`),
    })),
    ...(individual ? [] : catalog.measures).map((each) => ({ label: each.caption, action: inserting(`measure(${quoted(each.name)})`) })),
  ]);

  text.addEventListener('input', edited);
  text.addEventListener('scroll', () => (mirror.scrollTop = text.scrollTop));
  edited();
  openDialog({
    title: before ? 'Edit the calculated value' : 'New calculated value',
    size: 'wide',
    body: [
      field('Name', name),
      h('div', { class: 'field' }, h('label', { for: ids.text }, 'Formula'), h('div', { class: 'formula-editor' }, mirror, text), verdict),
      h('div', { class: 'row wrap' },
        button('Insert a field', { icon: 'plus', kind: 'small', 'aria-haspopup': 'menu', onclick: insertField }),
        button('Insert a function', { icon: 'formula', kind: 'small', 'aria-haspopup': 'menu', onclick: (event) => openMenu(event, FUNCTIONS.map(([label, piece]) => ({ label, action: inserting(piece) }))) }),
        h('span', { class: 'hint' }, 'Use + - * / ^, comparisons, and, or, and any aggregation, such as average("…").')),
      checkbox('Calculate for each row, then add up', individual, (checked) => {
        individual = checked;
        edited();
      }),
      checkbox('Count a missing value as 0', !calculateNaN, (checked) => {
        calculateNaN = !checked;
        edited();
      }),
    ],
    submitLabel: before ? 'Apply' : 'Add to Values',
    async onSubmit() {
      submitting = true;
      const answer = await check().finally(() => (submitting = false));
      if (!answer.valid) {
        text.focus();
        text.setSelectionRange(answer.position - 1, answer.position - 1);
        return false;
      }
      const settings = { caption: name.value.trim(), formula: text.value, individual, calculateNaN, aggregation: individual ? before?.aggregation : undefined };
      let number = 1;
      while (slice.measures.some(({ uniqueName }) => uniqueName === `calculated-${number}`)) number++;
      return workspace.changeSlice((draft) =>
        (position === undefined ? draft.measures.push({ uniqueName: `calculated-${number}`, ...settings }) : changeMeasure(draft, position, settings)));
    },
  });
}
