// The parts of the explorer that need no page.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ScrollAxis } from '../../../main/webapp/app/explorer/grid/scroll-axis.js';
import { placeField, removeField } from '../../../main/webapp/app/explorer/model/edits.js';
import { numberFormatter } from '../../../main/webapp/app/explorer/model/numbers.js';
import { readReport } from '../../../main/webapp/app/explorer/model/report.js';
import { Selection } from '../../../main/webapp/app/explorer/model/selection.js';

test('ten million rows scroll by the pixel, and the bar reaches all of them', () => {
  const [content, viewport] = [320_000_000, 600];
  const axis = new ScrollAxis();
  axis.measure(content, viewport);
  assert.ok(axis.size < 17_000_000);
  const end = axis.size - viewport;
  axis.follow(end / 2);
  assert.ok(Math.abs(axis.offset - (content - viewport) / 2) < 1);
  const middle = axis.offset;
  axis.follow(end / 2 + 96);
  axis.align(Math.round);
  assert.equal(axis.offset, middle + 96);
  axis.follow(end);
  assert.equal(axis.offset, content - viewport);
  axis.follow(end - 32);
  assert.equal(axis.offset, content - viewport - 32);
  axis.follow(0);
  assert.equal(axis.offset, 0);
});

test('a selection equals a plain set after any changes', () => {
  let seed = 7;
  const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const selection = new Selection();
  const plain = new Set();
  for (let step = 0; step < 500; step++) {
    const [one, other, selected] = [random(40), random(40), random(2) === 0];
    selection.set(one, other, selected);
    for (let row = Math.min(one, other); row <= Math.max(one, other); row++) plain[selected ? 'add' : 'delete'](row);
    const listed = selection.windows().flatMap(({ offset, limit }) => Array.from({ length: limit }, (_, at) => offset + at));
    assert.deepEqual(listed, [...plain].sort((a, b) => a - b));
    assert.equal(selection.size, plain.size);
    assert.equal(selection.has(one), selected);
  }
});

test('a formatted number keeps its digits, its sign and its being more than nothing', () => {
  const digits = (format, value) => numberFormatter({ thousandsSeparator: '', ...format }, false)(value).replace(',', '.');
  assert.equal(digits({}, '12345678901234567.89'), '12345678901234567.89');
  assert.equal(digits({}, 0.00042), '0.00042');
  assert.equal(digits({}, 0.05), '0.05');
  assert.equal(digits({ decimalPlaces: 1 }, -0.001), '0.0');
  assert.equal(digits({ currencySymbol: '€', negativeNumberFormat: '(1)' }, -2.5), '(€2.50)');
  assert.equal(digits({ nullValue: '–' }, null), '–');
});

test('opened members last only while their fields stay in place', () => {
  const [a, b, c] = ['A', 'B', 'C'].map((uniqueName) => ({ uniqueName }));
  const { slice } = readReport({ slice: { rows: [a, b, c], expands: { rows: [{ tuple: [['a']] }, { tuple: [['a'], ['b']] }] } } });
  placeField(slice, c, 'rows', 1);
  assert.deepEqual(slice.rows.map(({ uniqueName }) => uniqueName), ['A', 'C', 'B']);
  assert.deepEqual(slice.expands.rows, [{ tuple: [['a']] }]);
  removeField(slice, a);
  assert.deepEqual(slice.expands.rows, []);
});
