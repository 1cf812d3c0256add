// Signing in, roles and sharing.
import assert from 'node:assert/strict';
import { server } from '../browser.js';
import { addressOf, call, journey } from './page.js';

const slice = { rows: [{ uniqueName: 'Valley' }], measures: [{ uniqueName: 'Amount', aggregation: 'sum' }] };
const BY_VALLEY = addressOf('harvest', { slice });
const EVERYTHING = ['East|60.30', 'West|105.70', 'Grand total|166.00'];
const EAST = ['East|60.30', 'Grand total|60.30'];

journey('a demo role and "view as" show the server filter at work', BY_VALLEY, async ({ page, shows, choose, field, menu, press, sees, download }) => {
  await shows(...EVERYTHING);
  await choose('East');
  await shows(...EAST);
  assert.equal(await field('Cost').count(), 0);
  assert.deepEqual(await page.getByRole('navigation').getByRole('link').allTextContents(), ['harvest']);
  await choose('Admin');
  await shows(...EVERYTHING);
  await menu('Account: Admin', 'View as…');
  await page.getByRole('checkbox', { name: 'east' }).check();
  await press('View');
  await shows(...EAST);
  assert.doesNotMatch((await download(() => menu(/^Export$/, 'CSV file'))).bytes.toString(), /West/);
  await menu(/^Valley/, 'Filter…');
  await sees('1 member, all selected');
  await press('Cancel');
  await press('Change');
  await page.getByRole('checkbox', { name: 'east' }).uncheck();
  await page.getByRole('checkbox', { name: 'nobody' }).check();
  await press('View');
  await sees('These roles allow no index');
  await press('Stop viewing as');
  await shows(...EVERYTHING);
});

journey('a password or a token signs in, and a revoked one ends the session', BY_VALLEY, async ({ page, shows, menu, press, sees, choose }) => {
  await menu('Account: Admin', 'Sign out');
  await page.goto(server + BY_VALLEY);
  await page.reload();
  await page.getByRole('textbox', { name: 'Name' }).fill('mara');
  await page.getByRole('textbox', { name: 'Password' }).fill('wrong horse');
  await press('Sign in');
  await sees('The name or the password is wrong.');
  await page.getByRole('textbox', { name: 'Password' }).fill('correct horse');
  await press('Sign in');
  await shows(...EAST);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(sessionStorage)), /horse/);
  assert.equal(await page.evaluate(() => localStorage.length), 0);
  await page.goto(`${server}/#/admin`);
  await sees('This is for administrators');
  await press('Sign in as another');
  const { token } = await (await call('POST', 'admin/tokens', { name: 'brief', roles: ['east'] })).json();
  await choose('Token');
  await page.getByRole('textbox', { name: 'Token' }).fill(token);
  await press('Sign in');
  await page.getByRole('link', { name: 'Explore the data' }).click();
  await shows(...EAST);
  await press('Use this in your app');
  await sees('"YOUR_TOKEN"');
  await press('Done');
  await call('DELETE', 'admin/tokens/brief');
  await press('Swap rows and columns');
  await sees('Your session has ended');
  assert.equal(await page.getByText('60.30').count(), 0);
});

journey('a shared report shows its reader only that reader\'s rows and members', '/', async ({ page, shows, menu, press, input, choose, sees }) => {
  await press('Remove Picked (calendar)');
  await menu(/^Site/, 'Filter…');
  await input('Level').selectOption('Orchard');
  await page.getByRole('checkbox', { name: 'Brook' }).waitFor();
  await press('Select none');
  for (const name of ['Brook', 'Dune']) await page.getByRole('checkbox', { name }).check();
  await press('Apply');
  await press('Share');
  await press('Save and share');
  await input('Name').fill('Two orchards');
  await press('Save');
  const link = await input('Link').inputValue();
  assert.match(link, /\?report=[\w-]+$/);
  await press('Done');
  await shows('West|105.70', 'Dune|105.70', 'East|30.00', 'Brook|30.00', 'Grand total|135.70');
  assert.equal(page.url(), link);
  const answer = page.waitForResponse(/api\/reports\/./);
  await choose('East');
  assert.doesNotMatch(await (await answer).text(), /West|Dune/);
  await shows('East|30.00', 'Brook|30.00', 'Grand total|30.00');
  await choose('Admin');
  await page.getByRole('link', { name: 'Two orchards' }).waitFor();
  await press('Heat map');
  await sees('Edited');
  await press('Save');
  await press('Delete');
  await press('Delete');
  await sees('Report deleted');
  await page.goto(link);
  await sees('This report could not be opened');
});

journey('an open home needs no sign-in, under any context path, and large numbers stay exact', '/app/logo.svg', async ({ page, shows, cell, pick }) => {
  const origin = process.env.PINTLE_TEST_OPEN_SERVER;
  const strays = [];
  await page.route('**', async (route) => {
    const address = route.request().url();
    if (!address.startsWith(`${origin}/tools/pintle/`)) return strays.push(address) && route.abort();
    return route.continue({ url: address.replace('/tools/pintle/', '/') });
  });
  await page.goto(`${origin}/tools/pintle/`);
  await shows('9007199254740993|999,999,999,999,999.00', '9007199254740992|0.01', 'Grand total|999,999,999,999,999.01');
  await cell(0, -1).click({ button: 'right' });
  await pick('Keep only this');
  await page.reload();
  await shows('9007199254740993|999,999,999,999,999.00', 'Grand total|999,999,999,999,999.00');
  await page.getByRole('radio', { name: 'Bar' }).click();
  await page.locator('.chart canvas').waitFor();
  assert.deepEqual(strays, []);
});
