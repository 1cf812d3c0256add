// Source rows, and results that are far larger than the window.
import assert from 'node:assert/strict';
import { appendFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addressOf, call, eventually, journey } from './page.js';

const home = process.env.PINTLE_TEST_HOME;
const csvLines = ({ bytes }) => bytes.toString().trim().split('\r\n');

journey('a cell opens its rows', '/', async ({ page, cell, shows, sees, download, menu }) => {
  await cell(2, 1).dblclick();
  await sees('East · 2024');
  await shows('1|East|Hilltop|Apple|2024-06-01|20.2|5', '2|East|Brook|Pear|2024-07-01|30.0|6');
  await page.getByLabel('Search the rows').fill('brook');
  await sees(/^1 row$/);
  const file = await download(async () => {
    await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
    await page.getByRole('menuitem', { name: 'CSV file' }).click();
  });
  assert.match(csvLines(file).slice(1).join('\n'), /^East,Brook,Pear,2024-07-01,30(\.0+)?,6$/);
  await page.keyboard.press('Escape');
  await menu(/^Site/, 'Sort ascending');
  await eventually(() => cell(1, -1).textContent(), 'Brook');
});

journey('200,000 members scroll down and across, and only those in view are fetched',
  addressOf('many', { slice: { rows: [{ uniqueName: 'Member' }], measures: [{ uniqueName: 'Amount', aggregation: 'sum' }] } }),
  async ({ page, grid, lines, sees, cell, press }) => {
    await sees('200,000 rows');
    const offsets = [];
    page.on('request', (request) => request.url().endsWith('/pivot') && offsets.push(request.postDataJSON().window.offset));
    await grid.evaluate((element) => (element.scrollTop = (element.scrollHeight - element.clientHeight) / 2));
    await eventually(() => cell(100_000, 0).textContent(), '100,000');
    const top = async () => Number(await grid.locator('.grid-body .cell').first().getAttribute('data-row'));
    const before = await top();
    await grid.hover();
    await page.mouse.wheel(0, 96);
    await eventually(top, before + 3);
    await grid.press('Control+End');
    await eventually(async () => (await lines('.grid-body')).at(-1), 'm1199999|199,999');
    assert.deepEqual(await lines('.grid-foot'), ['Grand total|19,999,900,000']);
    assert.deepEqual(offsets.sort((a, b) => a - b), [99_900, 100_000, 199_900]);
    assert.ok((await grid.getByRole('row').count()) < 30);
    await press('Swap rows and columns');
    await sees('200,000 columns');
    await grid.press('End');
    await eventually(async () => (await lines('.grid-foot'))[0].split('|').slice(-2), ['199,999', '19,999,900,000']);
  });

journey('rows are selected singly, in ranges and all, and exported', addressOf('many', { view: 'records' }), async ({ page, grid, cell, sees, download, menu, press }) => {
  await cell(-1, 1).click();
  await eventually(() => cell(-1, 1).getAttribute('aria-sort'), 'ascending');
  await cell(-1, 1).click();
  await eventually(() => cell(0, 0).textContent(), 'm1199999');
  await cell(1, 0).click();
  await cell(3, 0).click({ modifiers: ['Shift'] });
  await page.getByRole('checkbox', { name: 'Select row 3', exact: true }).click();
  await grid.press('Control+End');
  await grid.press('Space');
  await sees('200,000 rows, 3 selected');
  const file = await download(() => menu('Export the selection', 'CSV file'));
  assert.deepEqual(csvLines(file), ['Member,Amount', 'm1199998,199998', 'm1199996,199996', 'm1000000,0']);
  await page.getByRole('checkbox', { name: 'Select all rows' }).click();
  await sees('200,000 rows, 200,000 selected');
  await press('Clear the selection');
  await sees(/^200,000 rows$/);
});

journey('an index opens once it has loaded, and a reload never mixes two versions', '/#/explore/late', async ({ page, sees, choose, cell, grid }) => {
  const rows = (from, to) => Array.from({ length: to - from }, (_, at) => `r${from + at}\n`).join('');
  const reload = async () => assert.equal((await call('POST', 'admin/indexes/late/reload?wait=true')).status, 200);
  await sees('late is not ready');
  await writeFile(join(home, 'late.csv'), `Name\n${rows(0, 500)}`);
  await reload();
  await choose('Flat');
  await cell(0, 0).click();
  await sees('500 rows, 1 selected');
  await appendFile(join(home, 'late.csv'), rows(500, 600));
  await reload();
  await grid.press('Control+End');
  await eventually(() => cell(499, 0).textContent(), 'r499');
  await sees('500 rows, 1 selected');
  // The server keeps the old version for a while, and then answers like this.
  await page.route('**/records', (route) => route.fulfill({ status: 409, json: { code: 'STALE_VERSION', message: 'Gone.' } }), { times: 1 });
  await grid.evaluate((element) => (element.scrollTop = 8000));
  await sees('The index has been reloaded');
  await sees(/^600 rows$/);
});
