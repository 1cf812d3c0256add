// The forms for a condition and for the top members. Each gives its filter, or none, and throws if it is incomplete.
import { checkbox, field, input, select } from '../../shared/controls.js';
import { h } from '../../shared/dom.js';
import { isDate, isNumber, RELATIVE } from '../model/catalog.js';
import { CONDITIONS, DATE_CONDITIONS } from '../model/filter-text.js';
import { referenceTo, refersTo, ROW_COUNT } from '../model/report.js';

/**
 * @typedef {import('../model/report.js').Filter} Filter
 * @typedef {{element: HTMLElement, read: () => Filter | undefined}} FilterForm
 * @typedef {import('../workspace.js').Workspace} Workspace
 */

const COMPARISONS = ['equal', 'not_equal', 'greater', 'greater_equal', 'less', 'less_equal', 'between', 'not_between'];

/** The values that members can be judged by: the report's own first. @param {Workspace} workspace @param {Filter | undefined} filter */
function judges({ catalog, slice }, filter) {
  const all = [
    ...slice.measures.filter(({ aggregation }) => !RELATIVE.includes(aggregation ?? '')),
    ...catalog.measures.map(({ name }) => ({ uniqueName: name, aggregation: 'none' })),
    ...catalog.stored.filter(({ aggregations }) => aggregations.includes('sum')).map(({ name }) => ({ uniqueName: name, aggregation: 'sum' })),
    ROW_COUNT, ...(filter?.measure ? [filter.measure] : []),
  ].filter((measure, at, list) => list.findIndex((other) => refersTo(referenceTo(measure), other)) === at);
  const chosen = filter?.measure;
  return {
    choices: all.map((measure, at) => /** @type {[string, string]} */ ([String(at), catalog.measureCaption(measure)])),
    chosen: chosen && String(all.findIndex((measure) => refersTo(chosen, measure))),
    /** @param {string} value */
    reference: (value) => referenceTo(all[Number(value)]),
  };
}

/** @param {Filter | undefined} filter @param {boolean} nested whether there are members above these */
function scopeBox(filter, nested) {
  let apart = filter?.within !== 'report';
  const element = checkbox('Judge separately under each parent', apart, (checked) => (apart = checked));
  element.hidden = !nested;
  return { element, within: () => (apart ? undefined : 'report') };
}

/** @param {Workspace} workspace @param {import('../model/catalog.js').Field} level @param {Filter | undefined} filter @param {boolean} nested @returns {FilterForm} */
export function conditionForm(workspace, level, filter, nested) {
  const measures = judges(workspace, filter);
  const [[condition, operand] = ['', '']] = Object.entries(filter?.query ?? {});
  const subject = select([['', level.caption], ...measures.choices], { value: measures.chosen ?? '' });
  const test = select([]);
  const operands = [input(), input()];
  const fields = [field('Value', operands[0]), field('And', operands[1])];
  const scope = scopeBox(filter, nested);
  const kind = () => (subject.value || isNumber(level) ? 'number' : isDate(level) ? 'date' : 'text');
  const count = () => (!test.value || test.value.endsWith('blank') ? 0 : test.value.endsWith('between') ? 2 : 1);

  /** @param {string} wanted */
  function offer(wanted) {
    const names = kind() !== 'text' ? COMPARISONS : level.type === 'boolean' ? [] : Object.keys(CONDITIONS);
    const choices = [['', 'is anything'], ...names.map((name) => [name, (kind() === 'date' && DATE_CONDITIONS[name]) || CONDITIONS[name]]), ['blank', 'is blank'], ['not_blank', 'is not blank']];
    test.replaceChildren(...choices.map(([value, label]) => h('option', { value, selected: value === wanted }, label)));
    operands.forEach((box) => Object.assign(box, { type: kind(), step: 'any' }));
    scope.element.hidden = !nested || !subject.value;
    reveal();
  }

  function reveal() {
    fields.forEach((each, at) => (each.hidden = at >= count()));
  }

  /** @param {HTMLInputElement} box */
  function typed({ value }) {
    if (value === '') throw new Error('The condition needs a value. Enter one, or choose “is anything”.');
    // Digits that a number would lose go as text.
    return kind() === 'number' && String(Number(value)) === value ? Number(value) : value;
  }

  subject.addEventListener('change', () => offer(test.value));
  test.addEventListener('change', reveal);
  offer(condition === 'blank' && !operand ? 'not_blank' : condition);
  if (condition !== 'blank') [operand].flat().slice(0, 2).forEach((value, at) => (operands[at].value = String(value)));
  return {
    element: h('div', { class: 'stack' }, field('Keep members where', subject), field('Condition', test), h('div', { class: 'columns' }, fields), scope.element),
    read() {
      if (!test.value) return undefined;
      const query = count() === 0 ? { blank: test.value === 'blank' } : { [test.value]: count() === 1 ? typed(operands[0]) : operands.map(typed) };
      return subject.value ? { query, measure: measures.reference(subject.value), within: scope.within() } : { query };
    },
  };
}

/** @param {Workspace} workspace @param {Filter | undefined} filter @param {boolean} nested @returns {FilterForm} */
export function rankingForm(workspace, filter, nested) {
  const measures = judges(workspace, filter);
  const end = select([['', 'All members'], ['top', 'The top'], ['bottom', 'The bottom']], { value: filter?.type ?? '' });
  const quantity = input({ type: 'number', step: 'any', value: filter?.quantity ?? 10 });
  const measure = select(measures.choices, { value: measures.chosen ?? '0' });
  const scope = scopeBox(filter, nested);
  const enable = () => (quantity.disabled = measure.disabled = !end.value);
  end.addEventListener('change', enable);
  enable();
  return {
    element: h('div', { class: 'stack' }, h('div', { class: 'columns' }, field('Keep', end), field('How many', quantity)), field('By', measure), scope.element),
    read() {
      if (!end.value) return undefined;
      if (!/^[1-9]\d{0,8}$/.test(quantity.value)) throw new Error('Say how many members to keep, as a whole number from 1.');
      return { type: end.value, quantity: Number(quantity.value), measure: measures.reference(measure.value), within: scope.within() };
    },
  };
}
