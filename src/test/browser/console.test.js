import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { call, useConsole } from './console.js';

const ui = useConsole();
const { visit, dialog, button, link, row, sees, choose } = ui;
const inHome = (...names) => join(process.env.PINTLE_TEST_HOME, ...names);
const MARKUP = '<img src=x>';

/** The sum of Kg that a caller gets. Each row of the harvest has its own power of two. */
async function kilograms(headers) {
  const { status, body } = await call('POST', 'indexes/harvest/pivot', { slice: { measures: [{ uniqueName: 'Kg' }] } }, headers);
  return status === 200 ? body.data[0].v0 : status;
}

const asRole = (role) => ({ UserToken: 'AdminToken', 'Pintle-View-As': encodeURIComponent(role) });

async function drop(name, text) {
  const dataTransfer = await ui.page.evaluateHandle(([file, content]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], file));
    return transfer;
  }, [name, text]);
  await ui.page.dispatchEvent('h1', 'drop', { dataTransfer });
}

test('a failed index shows its error, and its report once it is mended', async () => {
  await visit('indexes');
  await sees(/budget\.csv.*does not exist/, row('budget'));
  writeFileSync(inHome('data', 'budget.csv'), 'Plan for the year\nTeam;Amount\nA;1,5\nB;2,5\n');
  await choose('budget', 'Reload');
  await sees('Reloaded budget: 2 rows');
  await link('budget').click();
  const report = ui.page.getByRole('region', { name: 'Load report' });
  await sees('Delimiter: ;', report);
  await sees(/line 2 was taken for the header/, report);
  await button('Report', ui.page.getByRole('row').filter({ hasText: 'Failed' })).click();
  await sees(/does not exist/, dialog());
});

test('a load shows its progress, and can be stopped', async () => {
  writeFileSync(inHome('hold'), '');
  await visit('indexes');
  await choose('events', 'Reload');
  await row('events').locator('[role=progressbar][aria-valuenow="40"]').waitFor();
  await choose('events', 'Stop loading');
  await sees('Stale', row('events'));
  rmSync(inHome('hold'));
  await choose('events', 'Reload');
  await sees('Ready', row('events'));
});

test('a dropped file is previewed, corrected, added, replaced and deleted', async () => {
  const { page } = ui;
  const name = `${MARKUP} & 100% #1?`;
  const route = `indexes/${encodeURIComponent(name)}`;
  await visit('indexes');
  await row('harvest').waitFor();
  await drop('shops.csv', `Zip,${MARKUP},__proto__\n10115,${MARKUP},1\n20095,b,2\n`);
  await page.getByRole('cell', { name: MARKUP }).waitFor();
  assert.equal(await page.getByLabel('Type of Zip').locator(':checked').textContent(), 'Whole number (detected)');
  assert.equal(await page.getByLabel('Name', { exact: true }).inputValue(), 'shops');

  await page.getByLabel(`Type of ${MARKUP}`).selectOption('Decimal');
  await sees(/does not fit the declared type/, page.locator('main').getByRole('alert'));
  await button(`Remove ${MARKUP}: Decimal`).click();
  await page.locator('main').getByRole('alert').waitFor({ state: 'detached' });
  await page.getByLabel('Type of Zip').selectOption('Text');
  await sees('Zip: Text');
  await button('Edit the column __proto__').click();
  await dialog().getByRole('checkbox').check();
  await button('Apply').click();
  await sees('__proto__: hidden');

  await page.getByLabel('Name', { exact: true }).fill('harvest');
  await button('Add index').click();
  await sees(/harvest/, page.locator('main').getByRole('alert'));
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name }).waitFor();
  assert.deepEqual((await call('POST', `${route}/records`, {})).body.rows, [['10115', MARKUP], ['20095', 'b']]);
  assert.equal(await page.locator('main img').count(), 0);

  await link('Change').click();
  await sees('Zip: Text');
  await page.locator('input[type=file]').setInputFiles({ name: 'new.json', mimeType: 'application/json', buffer: Buffer.from('[{"Zip": 80331, "__proto__": 3}]') });
  await page.getByRole('cell', { name: '80331' }).waitFor();
  await button('Save and reload').click();
  await sees('Load report');
  assert.deepEqual((await call('POST', `${route}/records`, {})).body.rows, [['80331']]);

  await choose(name, 'Delete');
  await button('Delete index').click();
  await row('harvest').waitFor();
  assert.equal((await call('GET', `admin/${route}`)).status, 404);
});

test('a file on the server that is open to doubt is settled by an option', async () => {
  const { page } = ui;
  writeFileSync(inHome('data', 'days.csv'), 'Day,N\n01/02/2024,1\n');
  await visit('new-index');
  await page.getByRole('radio', { name: 'Database' }).click();
  await sees('No database is allowed yet');
  await page.getByRole('radio', { name: 'Server file' }).click();
  await page.getByLabel('Path or web address').fill('data/days.csv');
  await page.keyboard.press('Enter');
  await sees(/DateOrder/, page.locator('main').getByRole('alert'));
  await page.getByLabel('Dates').selectOption('Day first');
  await page.getByRole('cell', { name: '2024-02-01' }).waitFor();

  await link('Tokens').click();
  await button('Cancel', dialog()).click();
  await page.getByLabel('Other settings').fill('{"Watch": false');
  await button('Add index').focus();
  await page.keyboard.press('Enter');
  await sees(/not valid JSON/, page.locator('form').getByRole('alert'));
  await page.getByLabel('Other settings').fill('{"Watch": false}');
  await page.getByLabel('Name', { exact: true }).press('Enter');
  await sees('Load report');
  assert.deepEqual((await call('GET', 'admin/indexes/days')).body.definition.settings, { Path: 'data/days.csv', DateOrder: 'DMY', Watch: false });
});

test('a rescan finds a new jar and says what is wrong with it', async () => {
  await visit('parsers');
  await row('xlsx').waitFor();
  await sees('No plug-ins were found');
  mkdirSync(inHome('parsers'), { recursive: true });
  writeFileSync(inHome('parsers', 'crm.jar'), 'not a jar');
  await button('Rescan').click();
  await sees(/crm\.jar is not a readable jar/);
});

test('a role is made with the member picker, and the explorer is viewed as it', async () => {
  const { page } = ui;
  await visit('new-role');
  await button('Allow an index').click();
  await page.getByRole('menuitem', { name: 'harvest' }).click();
  await button('Add a row filter').click();
  await button('Apply').click();
  await sees('Choose at least one member', dialog());
  for (const member of ['West', MARKUP, '(blank)']) await dialog().getByRole('checkbox', { name: member }).check();
  await button('Apply').click();
  await button('Add a row filter').click();
  await dialog().getByLabel('Allow rows whose').selectOption('Kg');
  await dialog().getByLabel('Condition').selectOption('is none of');
  await dialog().getByLabel('Another member').fill('4');
  await button('Apply').click();
  await button('Hide fields').click();
  await dialog().getByRole('checkbox', { name: 'Cost' }).check();
  await button('Apply').click();
  await page.getByLabel('Name', { exact: true }).fill('figs');
  await button('Add role').click();

  await sees('2 of 5', row('harvest'));
  assert.equal(await kilograms(asRole('figs')), 8 + 16);
  assert.deepEqual((await call('GET', 'indexes/harvest', undefined, asRole('figs'))).body.fields.map((field) => field.name), ['Valley', 'Fruit', 'Kg']);
  assert.equal(await page.locator('main img').count(), 0);

  await button('Remove the filter on Kg').click();
  await button('Save role').click();
  await sees('3 of 5', row('harvest'));
  await button('View as').click();
  await sees('You are viewing the data as figs');
  await sees('West', page.getByRole('treegrid'));
  assert.equal(await page.getByRole('treegrid').getByText('East').count(), 0);
});

test('editing a role loses none of its rules, and a new one replaces no other', async () => {
  const { page } = ui;
  const Filters = [{ Field: 'Valley', Include: ['East', 'West', 'North'], Exclude: ['West'] }, { Field: 'Kg', Exclude: [2, '9007199254740993'] }];
  await call('PUT', 'admin/roles/narrow', { Indexes: { '*': { Filters, HiddenFields: ['Cost'] } } });
  await visit('roles/narrow');
  await sees(/denied the index "events"/);
  await button('Allow an index').click();
  await page.getByRole('menuitem', { name: 'harvest' }).click();
  await button('Change the filter on Valley', page.getByRole('group', { name: 'harvest' })).first().click();
  await dialog().getByRole('checkbox', { name: '(blank)' }).check();
  await button('Apply').click();
  await button('Save role').click();
  await sees('2 of 5', row('harvest'));
  const saved = (await call('GET', 'admin/roles/narrow')).body.definition;
  assert.deepEqual(saved.Indexes.harvest, {
    Filters: [{ Field: 'Valley', Include: ['East', 'West', 'North', null] }, { Field: 'Valley', Exclude: ['West'] }, Filters[1]], HiddenFields: ['Cost'],
  });
  assert.equal(await kilograms(asRole('narrow')), 1 + 16);

  await visit('new-role');
  await page.getByLabel('Name', { exact: true }).fill('narrow');
  await button('Add role').click();
  await sees('exists already');
  assert.deepEqual((await call('GET', 'admin/roles/narrow')).body.definition, saved);
});

test('a user gets a role that reads an attribute, and is changed and deleted', async () => {
  const { page } = ui;
  const mara = { Authorization: `Basic ${btoa('mara:correct horse')}` };
  await visit('new-role?copy=east');
  await button('Change the filter on Valley').click();
  await dialog().getByRole('radio', { name: 'An attribute of the caller' }).click();
  await dialog().getByLabel('Attribute', { exact: true }).fill('valley');
  await button('Apply').click();
  await page.getByLabel('Name', { exact: true }).fill('own valley');
  await button('Add role').click();
  await sees('0 of 5');

  await link('Users').click();
  await button('Add user').click();
  await dialog().getByLabel('Name').fill('mara');
  await dialog().getByLabel('Password').fill('short');
  await dialog().getByRole('checkbox', { name: 'own valley' }).check();
  await button('Add an attribute').click();
  await page.keyboard.type('valley');
  await dialog().getByLabel('Attribute value').fill('West');
  await button('Add user', dialog()).click();
  await sees('at least 8 characters', dialog().getByRole('alert'));
  await dialog().getByLabel('Password').fill('correct horse');
  await page.keyboard.press('Enter');
  await dialog().waitFor({ state: 'detached' });
  assert.equal(await kilograms(mara), 4);

  await button('Change mara').click();
  await dialog().getByRole('checkbox', { name: 'east' }).check();
  await button('Save').click();
  await dialog().waitFor({ state: 'detached' });
  assert.equal(await kilograms(mara), 1 + 2 + 4);

  await choose('mara', 'Delete');
  await button('Delete user').click();
  await row('mara').waitFor({ state: 'detached' });
  assert.deepEqual((await call('GET', 'admin/users')).body.users.map(({ name }) => name), ['ines']);
});

test('a token is issued with the keyboard, shown once, and revoked', async () => {
  const { page } = ui;
  await visit('tokens');
  await row('root').waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await dialog().waitFor();
  await page.keyboard.type('intranet');
  await dialog().getByRole('checkbox', { name: 'figs' }).press('Space');
  await dialog().getByLabel('Expires').selectOption('After a date');
  await dialog().getByLabel('Last day').fill('2099-06-30');
  await dialog().getByLabel('Name').press('Enter');
  const token = await dialog().getByRole('textbox', { name: 'The token' }).inputValue();
  await page.keyboard.press('Escape');
  await sees('Jun 30, 2099', row('intranet'));
  assert.equal((await page.content()).includes(token), false);
  assert.equal(await kilograms({ UserToken: token }), 4 + 8 + 16);
  // The end of that day in Auckland, where the page is.
  assert.equal((await call('GET', 'admin/tokens')).body.tokens.find(({ name }) => name === 'intranet').expires, '2099-06-30T11:59:59Z');

  await link('Roles').click();
  await choose('figs', 'Delete');
  await button('Delete role').click();
  await sees(/intranet/, dialog().getByRole('alert'));
  await visit('tokens');
  await button('Revoke intranet').click();
  await button('Revoke token').click();
  await row('intranet').waitFor({ state: 'detached' });
  assert.equal(await kilograms({ UserToken: token }), 401);
});

test('the audit trail reads on to older entries, and tells denials from changes', async () => {
  const { page } = ui;
  for (let count = 0; count < 52; count++) await call('PUT', `admin/roles/r${count}`, {});
  await visit('audit');
  await row('r51').waitFor();
  assert.equal(await row('r0').count(), 0);
  await button('Show older entries').click();
  await row('r0').waitFor();
  assert.equal(await page.getByRole('cell', { name: /^r\d+$/ }).count(), 52);
  await sees('root (token)', page.getByRole('row').filter({ hasText: 'Token revoked' }));

  await call('GET', 'indexes', undefined, {});
  // The server stores denials every few seconds.
  for (let tries = 0; tries < 200 && (await call('GET', 'admin/audit?kind=denial')).body.entries.length === 0; tries++) await page.waitForTimeout(100);
  await page.getByRole('radio', { name: 'Denials' }).click();
  await row('r0').waitFor({ state: 'detached' });
  await sees('Not signed in');
});

test('what the configuration file declares is read-only', async () => {
  const { page } = ui;
  const changers = page.locator('main').getByRole('button', { name: /^(Change|Revoke|Remove|Save|Allow|Hide|Add a)/ }).or(link('Change'));
  for (const [route, sign] of [['indexes/harvest', 'so it is read-only'], ['indexes/harvest/edit', 'This index is read-only'], ['roles/east', 'Read-only'], ['users', 'ines'], ['tokens', 'root']]) {
    await visit(route);
    await sees(sign, page.locator('.admin-content'));
    assert.equal(await changers.count(), 0, route);
  }
});

test('an open home says why access cannot be limited', async () => {
  await visit('roles', process.env.PINTLE_TEST_OPEN_SERVER);
  for (const things of ['Roles', 'Users', 'Tokens']) {
    await link(things).click();
    await sees(`${things} would limit nothing`);
    assert.equal(await ui.page.getByText(/^(Add|Issue) /).count(), 0);
  }
});

test('a page says when the server does not answer, and recovers', async () => {
  const { page } = ui;
  await page.route('**/api/admin/indexes', (route) => route.abort());
  await visit('indexes');
  await sees('Could not read the indexes');
  await page.unrouteAll();
  await button('Try again').click();
  await row('harvest').waitFor();
});

test('every page fits a narrow window, and each control has a name', async () => {
  const { page } = ui;
  await page.setViewportSize({ width: 360, height: 700 });
  for (const route of ['indexes', 'indexes/budget', 'indexes/days/edit', 'parsers', 'roles', 'roles/narrow', 'users', 'tokens', 'audit']) {
    await visit(route);
    await page.getByRole('table').first().waitFor();
    const overflow = await page.evaluate(() => [...document.querySelectorAll('html, .admin-scroll, .admin-panel')].filter((box) => box.scrollWidth > box.clientWidth).length);
    assert.equal(overflow, 0, route);
    assert.doesNotMatch(await page.locator('main').ariaSnapshot(), /- (button|link|textbox|combobox|checkbox|radio|searchbox)\b(?! ["/])/, route);
  }
});
