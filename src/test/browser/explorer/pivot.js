// Building and reading a pivot.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { server } from '../browser.js';
import { addressOf, eventually, journey } from './page.js';

const MARKUP = "<img src=x>'s";
const AMOUNT = { uniqueName: 'Amount', aggregation: 'sum' };
const BY_FRUIT = addressOf('harvest', { slice: { rows: [{ uniqueName: 'Fruit' }], measures: [AMOUNT] } });
const FRUITS = ['(blank)|0.70', `${MARKUP}|5.00`, 'Apple|120.20', 'Pear|40.10', 'Grand total|166.00'];

journey('the first pivot can be drilled, sorted and restored from its address', '/', async ({ page, shows, cell, lines, pick, press, menu }) => {
  const first = ['West|100.00|5.70|105.70', 'Dune|100.00|5.70|105.70', 'East|10.10|50.20|60.30', 'Hilltop|10.10|20.20|30.30', 'Brook||30.00|30.00', 'Grand total|110.10|55.90|166.00'];
  await shows(...first);
  await press('Heat map');
  await eventually(() => Promise.all([[1, 0], [1, 1], [0, 0]].map((place) => cell(...place).evaluate((each) => each.style.getPropertyValue('--heat')))), ['1.000', '0.000', '']);
  await cell(-1, 1).click();
  await shows(first[2], first[4], first[3], first[0], first[1], first[5]);
  await cell(1, -1).click({ button: 'right' });
  await pick('Drill up to Valley');
  await shows(first[2], first[0], first[1], first[5]);
  await cell(1, -1).getByTitle('Collapse').click();
  await shows(first[2], first[0], first[5]);
  await cell(-1, 0).getByTitle('Drill down').click();
  const drilled = ['East|10.10|10.10||50.20|60.30', 'West|100.00||100.00|5.70|105.70', 'Grand total|110.10|10.10|100.00|55.90|166.00'];
  await shows(...drilled);
  assert.deepEqual(await lines('.grid-head'), ['|2023|2024|Grand total', 'Site|Total|Q2|Q3||']);
  await page.reload();
  await shows(...drilled);
  await page.goBack();
  await shows(first[2], first[0], first[5]);
  await press('Swap rows and columns');
  await menu('Totals and expanding', 'Grand totals');
  await shows('2023|10.10|100.00', '2024|50.20|5.70');
});

journey('fields are placed by dragging, and by the keyboard alone', BY_FRUIT, async ({ page, shows, field, grid, sees }) => {
  await shows(...FRUITS);
  await field('Site').dragTo(page.locator('[data-shelf=rows] .chip'), { targetPosition: { x: 4, y: 10 } });
  await shows('East|60.30', 'West|105.70', 'Grand total|166.00');
  await grid.press('Enter');
  await shows('East|60.30', 'Apple|20.20', 'Pear|40.10', 'West|105.70', 'Grand total|166.00');
  assert.equal(await grid.getByRole('row', { expanded: true }).count(), 1);
  await page.getByLabel('Search fields').fill('cos');
  for (const key of ['ArrowDown', 'Enter', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await shows('East|60.30|15', 'Apple|20.20|5', 'Pear|40.10|10', 'West|105.70|52', 'Grand total|166.00|67');
  for (const name of ['Site', 'Fruit', 'Sum of Amount']) await page.getByRole('button', { name, exact: true }).press('Delete');
  await shows('Grand total|67');
  await page.locator('.chip').dragTo(page.getByRole('tree'));
  await sees('Build a pivot');
});

journey('members are filtered by list, condition and rank', BY_FRUIT, async ({ page, shows, menu, input, press, choose, sees, cell, pick }) => {
  await menu(/^Fruit/, 'Filter…');
  await page.getByRole('checkbox', { name: '(blank)' }).uncheck();
  await press('Apply');
  await shows(...FRUITS.slice(1, 4), 'Grand total|165.30');
  await cell(0, -1).click({ button: 'right' });
  await pick('Leave this out');
  await shows('Apple|120.20', 'Pear|40.10', 'Grand total|160.30');
  await menu(/^Fruit/, 'Filter…');
  await choose('Top N');
  await input('Keep').selectOption('bottom');
  await input('How many').fill('1');
  await press('Apply');
  await shows('Pear|40.10', 'Grand total|40.10');
  await menu(/^Fruit/, 'Clear the filter');
  await menu(/^Fruit/, 'Filter…');
  await input('Search members').fill('PE');
  await press('Select only these');
  await sees('1 match, 1 selected');
  await press('Apply');
  await shows('Pear|40.10', 'Grand total|40.10');
  await menu('Add to Filters', 'Picked', 'Picked');
  await choose('Condition');
  await input('Condition').selectOption('is after');
  await press('Apply');
  await sees('The condition needs a value');
  await input('Value').fill('2024-01-01');
  await press('Apply');
  await shows('Pear|30.00', 'Grand total|30.00');
  await menu(/^Fruit/, 'Filter…');
  await choose('Condition');
  await input('Keep members where').selectOption('Sum of Amount');
  await input('Condition').selectOption('is above');
  await input('Value').fill('30.5');
  await press('Apply');
  await sees('No rows match');
  await press('Clear the filters');
  await shows(...FRUITS);
});

journey('values are aggregated, calculated, formatted and exported', addressOf('harvest', { slice: { rows: [{ uniqueName: 'Valley' }], measures: [AMOUNT] } }),
  async ({ page, shows, menu, input, press, sees, download }) => {
    await menu(/^Sum of Amount/, 'Median');
    await shows('East|20.20', 'West|5.00', 'Grand total|15.15');
    await menu(/^Median of Amount/, 'Show as', '% of grand total');
    await shows('East|36.3%', 'West|63.7%', 'Grand total|100.0%');
    await press('Remove % of Grand Total of Amount');
    await shows('East|3', 'West|3', 'Grand total|6');
    await press('New calculated value');
    await input('Name').fill('Loss');
    await input('Formula').fill('sum("Cots") - sum("Amount")');
    await eventually(() => page.locator('mark').allTextContents(), ['"Cots"']);
    await sees('There is no field "Cots"');
    await input('Formula').fill('sum("Cost") - sum("Amount")');
    await press('Add to Values');
    await menu(/^Loss/, 'Name and number format…');
    await input('Style').selectOption('currency');
    await input('Decimal places').selectOption('1');
    await input('Negative numbers').selectOption('In brackets');
    await press('Apply');
    await shows('East|($45.3)', 'West|($53.7)', 'Grand total|($99.0)');
    const csv = await download(() => menu(/^Export$/, 'CSV file'));
    assert.equal(csv.name, 'harvest.csv');
    assert.match(csv.bytes.toString(), /Valley,Loss\r\nEast,-45\.30?\r\nWest,-53\.70?\r\n/);
    const workbook = await download(() => menu(/^Export$/, 'Excel workbook'));
    assert.ok(workbook.bytes.includes('xl/worksheets/sheet1.xml'));
  });

journey('charts plot the slice and show members as text', BY_FRUIT, async ({ page, shows, choose, press }) => {
  const option = (read) => page.evaluate(`(${read})(window.echarts?.getInstanceByDom(document.querySelector('.chart')))`);
  await shows(...FRUITS);
  assert.equal(await page.evaluate(() => 'echarts' in window), false);
  for (const type of ['Pie', 'Line', 'Bar']) {
    await choose(type);
    await eventually(() => option((chart) => chart?.getOption()?.series.map((series) => [series.type, series.data.map((point) => point.value ?? point)])),
      [[type.toLowerCase(), [0.7, 5, 120.2, 40.1]]]);
    await option((chart) => chart.dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 1 }));
    await eventually(() => page.locator('.chart-tooltip').allTextContents(), [`${MARKUP}Sum of Amount5.00${type === 'Pie' ? ' (3.0%)' : ''}`]);
  }
  assert.equal(await page.locator('main img').count(), 0);
  const light = await option((chart) => chart.getOption().xAxis[0].axisLabel.color);
  await press('Switch to the dark theme');
  assert.notEqual(await option((chart) => chart.getOption().xAxis[0].axisLabel.color), light);
  const [x, y] = await option((chart) => chart.convertToPixel('grid', [3, 20]));
  await page.locator('.chart').click({ position: { x, y } });
  await shows('1|East|Hilltop|Pear|2023-05-01|10.1|4', '2|East|Brook|Pear|2024-07-01|30.0|6');
});

journey('the snippets name this server and slice', addressOf('harvest', { slice: { rows: [{ uniqueName: 'Fruit', filter: { members: [MARKUP] } }], measures: [AMOUNT] } }),
  async ({ page, press, choose }) => {
    const snippet = () => page.getByRole('region', { name: 'Snippet' }).textContent();
    await press('Use this in your app');
    assert.ok((await snippet()).includes(`url: "${server}/api/flexmonster"`));
    await choose('AG Grid');
    assert.ok((await snippet()).includes(`from "${server}/clients/ag-grid.js"`));
    await choose('ConnectReport');
    assert.ok((await snippet()).includes(`${server}/api/connectreport/`));
    await choose('curl');
    if (process.platform === 'win32') return;
    // A shell reads the command, and its words are then sent as they came out.
    const [address, , token, , , , body] = execFileSync('sh', ['-c', `curl() { printf '%s\\0' "$@"; }\n${await snippet()}`]).toString().split('\0');
    const answer = await (await fetch(address, { method: 'POST', headers: [token.split(': ')], body })).json();
    assert.deepEqual(answer.data.map(({ r0, v0 }) => [r0, v0]), [[undefined, 5], [MARKUP, 5]]);
  });

journey('a late answer never replaces a newer one, and failures say what to do', BY_FRUIT, async ({ page, shows, menu, sees, press }) => {
  await shows(...FRUITS);
  const held = new Promise((resolve) => page.route('**/pivot', resolve, { times: 1 }));
  await menu(/^Sum of Amount/, 'Minimum');
  const late = await held;
  const dropped = page.waitForEvent('requestfailed');
  await menu(/^Min of Amount/, 'Count');
  await dropped;
  await late.continue();
  await shows('(blank)|1', `${MARKUP}|1`, 'Apple|2', 'Pear|2', 'Grand total|6');
  await page.route('**/pivot', (route) => route.abort(), { times: 1 });
  await menu(/^Count of Amount/, 'Sum');
  await sees('The server does not answer');
  await press('Try again');
  await shows(...FRUITS);
  await page.goto(`${server}${BY_FRUIT.slice(0, -9)}`);
  await sees('This link is damaged');
  await page.goto(server + addressOf('harvest', { slice: { rows: [{ uniqueName: 'Frut' }] } }));
  await sees('Did you mean "Fruit"?');
});

journey('a narrow window has room for everything', BY_FRUIT, async ({ page, shows, press, field, pick }) => {
  await shows(...FRUITS);
  await press('Data and fields');
  await press('Remove Fruit');
  await field('Site').click();
  await pick('Add to Rows');
  await press('Show the result');
  await shows('East|60.30', 'West|105.70', 'Grand total|166.00');
  const outside = await page.locator('button:visible').evaluateAll((all) => all.filter((each) => each.getBoundingClientRect().right > innerWidth).length);
  assert.equal(outside, 0);
}, { viewport: { width: 360, height: 700 } });
