// A value's name and number format.
import { checkbox, field, input, select } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { h } from '../../shared/dom.js';
import { numberFormatter } from '../model/numbers.js';

/** @param {import('../workspace.js').Workspace} workspace @param {number} position */
export function openFormatDialog(workspace, position) {
  const { catalog, report } = workspace;
  const measure = report.slice.measures[position];
  /** @type {Partial<import('../model/numbers.js').Format>} */
  const before = report.formats.find(({ name }) => name === measure.format) ?? {};
  const isPercent = before.isPercent ?? /percent|%/.test(measure.aggregation ?? '');
  const name = input({ value: measure.caption ?? '', placeholder: catalog.measureCaption({ ...measure, caption: undefined }), required: measure.formula !== undefined });
  const style = select([['number', 'Number'], ['currency', 'Currency or unit'], ['percent', 'Percentage']], { value: isPercent ? 'percent' : before.currencySymbol ? 'currency' : 'number' });
  const places = select([['-1', 'Automatic'], ...[0, 1, 2, 3, 4, 5, 6, 8].map((count) => /** @type {[string, string]} */ ([String(count), String(count)]))], { value: String(before.decimalPlaces ?? -1) });
  const symbol = input({ value: before.currencySymbol || '$', maxlength: 12 });
  const side = select([['left', 'Before the number'], ['right', 'After the number']], { value: before.currencySymbolAlign ?? 'left' });
  const negative = select([['-1', 'With a minus'], ['(1)', 'In brackets']], { value: before.negativeNumberFormat ?? '-1' });
  const empty = input({ value: before.nullValue ?? '', placeholder: 'Nothing', maxlength: 20 });
  const currency = h('div', { class: 'columns' }, field('Symbol', symbol), field('Place', side));
  const preview = h('output', { class: 'format-preview', 'aria-label': 'Preview' });
  let grouped = before.thousandsSeparator !== '';

  const read = () => ({
    isPercent: style.value === 'percent',
    decimalPlaces: Number(places.value),
    thousandsSeparator: grouped ? undefined : '',
    negativeNumberFormat: negative.value,
    nullValue: empty.value,
    ...(style.value === 'currency' && { currencySymbol: symbol.value, currencySymbolAlign: side.value }),
  });

  function refresh() {
    const format = numberFormatter(read(), false);
    currency.hidden = style.value !== 'currency';
    preview.replaceChildren(...(style.value === 'percent' ? [0.4567, -0.089] : [1234567.891, -89.5]).map((value) => h('span', null, format(value))));
  }

  const body = h('div', { class: 'stack', oninput: refresh, onchange: refresh },
    field('Name', name),
    h('div', { class: 'columns' }, field('Style', style), field('Decimal places', places)),
    currency,
    h('div', { class: 'columns' }, field('Negative numbers', negative), field('Empty cells', empty)),
    checkbox('Separate thousands', grouped, (checked) => (grouped = checked)),
    preview);
  refresh();
  openDialog({
    title: 'Name and number format',
    body,
    submitLabel: 'Apply',
    onSubmit: () => workspace.change((draft) => {
      let number = 1;
      while (draft.formats.some((format) => format.name === `format-${number}`)) number++;
      draft.formats.push({ name: `format-${number}`, ...read() });
      Object.assign(draft.slice.measures[position], { caption: name.value.trim() || undefined, format: `format-${number}` });
    }),
  });
}
