// Drives the explorer as a user would.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { after, test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { launch, open, server } from '../browser.js';

let launched;
after(async () => (await launched)?.close());

/** Waits until `read` gives the expected value. */
export async function eventually(read, expected) {
  for (let attempt = 0; attempt < 300 && !isDeepStrictEqual(await read(), expected); attempt++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.deepEqual(await read(), expected);
}

export function addressOf(index, state) {
  return `/#/explore/${index}?state=${Buffer.from(JSON.stringify(state)).toString('base64url')}`;
}

export function call(method, route, body) {
  return fetch(`${server}/api/${route}`, { method, headers: { UserToken: 'AdminToken' }, body: body && JSON.stringify(body) });
}

function controls(page) {
  const grid = page.locator('.grid').last();
  /** The rows that are drawn, each as its cells' texts with bars between. */
  const lines = (part) => grid.locator(`${part} [role=row]`).evaluateAll((rows) =>
    rows.map((row) => [...row.querySelectorAll('.cell')].map((cell) => cell.textContent).join('|')));
  const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
  const pick = (name) => page.getByRole('menu').getByText(name, { exact: true }).last().click();
  return {
    page, grid, lines, press, pick,
    cell: (row, column) => grid.locator(`[data-row="${row}"][data-column="${column}"]`).last(),
    choose: (name) => page.getByRole('radio', { name, exact: true }).click(),
    field: (name) => page.getByRole('treeitem', { name, exact: true }),
    input: (label) => page.getByRole('dialog').getByLabel(label, { exact: true }).last(),
    sees: (text) => page.getByText(text).first().waitFor(),
    shows: (...expected) => eventually(() => lines(':is(.grid-body, .grid-foot)'), expected),
    async menu(name, ...items) {
      await page.getByRole('button', { name }).first().click();
      for (const item of items) await pick(item);
    },
    async download(action) {
      const [file] = await Promise.all([page.waitForEvent('download'), action()]);
      return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
    },
  };
}

/** A test in a fresh page. It fails on a script error, a breach of the content security policy or a request to elsewhere. */
export function journey(name, path, steps, options) {
  test(name, async () => {
    const { page, problems } = await open(await (launched ??= launch()), path, { viewport: { width: 1300, height: 760 }, reducedMotion: 'reduce', ...options });
    try {
      page.setDefaultTimeout(30_000);
      await steps(controls(page));
      // The browser also logs each refusal by the API, which some journeys bring about.
      assert.deepEqual(problems.filter((problem) => !/status of (400|401|403|404|409)|ERR_FAILED/.test(problem)), []);
    } finally {
      await page.close();
    }
  });
}
