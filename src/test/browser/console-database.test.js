import assert from 'node:assert/strict';
import { test } from 'node:test';
import { call, useConsole } from './console.js';

const ui = useConsole();
const orders = async () => (await call('POST', 'indexes/orders/records', { sort: [{ uniqueName: 'zip' }] })).body.rows;

test('a query is mended, previewed, corrected and added, and then made live', async () => {
  const { page, visit, button, link, sees } = ui;
  await visit('indexes');
  await sees('No indexes yet');
  await link('Add index').first().click();
  await page.getByRole('radio', { name: 'Database' }).click();
  await page.getByLabel('Query').fill('select * from odrers');
  await button('Preview').click();
  await sees(/odrers/, page.getByRole('alert'));

  await page.getByLabel('Query').fill('select * from orders');
  await page.keyboard.press('Control+Enter');
  await page.getByLabel('Type of zip').selectOption('Text');
  await sees('zip: Text');
  await button('Add index').click();
  await sees('Load report');
  assert.deepEqual(await orders(), [['10115', 0.1], ['20095', 0.2]]);

  await link('Change').click();
  await button('Remove zip: Text').click();
  await page.getByLabel('Mode').selectOption('live');
  await sees('cast it in the query');
  await button('Save and reload').click();
  await sees('In the database');
  assert.deepEqual(await orders(), [[10115, 0.1], [20095, 0.2]]);
});
