// Shared by the admin console's tests.
import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import { launch, open, server } from './browser.js';

/** Calls the API apart from the page, to see what the page really did. */
export async function call(method, route, body, headers = { UserToken: 'AdminToken' }) {
  const response = await fetch(`${server}/api/${route}`, { method, headers: { ...headers, 'Content-Type': 'application/json' }, body: body && JSON.stringify(body) });
  return { status: response.status, body: await response.json().catch(() => null) };
}

/** One page for a file's tests. After each, it must have had no exception and no breach of its security policy. */
export function useConsole() {
  let browser;
  let problems;
  const ui = {
    page: null,
    async visit(route, origin = server) {
      // By way of an empty page, so that nothing of the last one can be taken for the next.
      await ui.page.goto(`${origin}/#/admin/nowhere`);
      await ui.sees('There is no such page');
      await ui.page.goto(`${origin}/#/admin/${route}`);
    },
    dialog: () => ui.page.getByRole('dialog'),
    button: (name, within = ui.page) => within.getByRole('button', { name, exact: true }),
    link: (name, within = ui.page) => within.getByRole('link', { name, exact: true }),
    row: (name) => ui.page.getByRole('row').filter({ has: ui.page.getByText(name, { exact: true }) }),
    sees: (text, within = ui.page) => within.getByText(text).first().waitFor(),
    async choose(name, action) {
      await ui.button(`Actions for ${name}`).click();
      await ui.page.getByRole('menuitem', { name: action, exact: true }).click();
    },
  };
  before(async () => {
    browser = await launch();
    ({ page: ui.page, problems } = await open(browser, '/app/logo.svg', { reducedMotion: 'reduce' }));
    ui.page.on('dialog', (dialog) => dialog.accept());
    await ui.page.addInitScript(() => sessionStorage.setItem('pintle.1:/:token', 'AdminToken'));
  });
  // Chromium logs each refused request, and the tests cause some on purpose.
  afterEach(() => assert.deepEqual(problems.splice(0).filter((problem) => !/status of 4(09|22)|ERR_FAILED/.test(problem)), []));
  after(() => browser?.close());
  return ui;
}
