// Shared by the browser tests. dev.pintle.testing.Browser runs them, and sets the two variables read here.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { chromium } from 'playwright-core';

/** The server under test, such as http://127.0.0.1:40123. */
export const server = process.env.PINTLE_TEST_SERVER;

/** Starts headless Chromium, which can reach loopback alone. Close it in an `after` hook. */
export function launch() {
  return chromium.launch({
    executablePath: process.env.PINTLE_TEST_CHROMIUM,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/**
 * Opens a path of the server in a fresh context. With `html`, that text is served at the path instead.
 * `problems` collects uncaught exceptions and console errors. Other options go to Playwright's `newPage`.
 */
export async function open(browser, path, { html, ...options } = {}) {
  const page = await browser.newPage({ locale: 'en-US', timezoneId: 'Pacific/Auckland', ...options });
  const problems = [];
  page.setDefaultTimeout(30_000);
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico')) {
      problems.push(message.text());
    }
  });
  if (html !== undefined) {
    await page.route(server + path, (route) => route.fulfill({ contentType: 'text/html; charset=utf-8', body: html }));
  }
  await page.goto(server + path);
  return { page, problems };
}

/** The place of a file in an installed package, for `page.addScriptTag({ path })`. */
export function packageFile(name, file) {
  const folders = createRequire(import.meta.url).resolve.paths(name);
  return folders.map((folder) => join(folder, name, file)).find((path) => existsSync(path));
}
