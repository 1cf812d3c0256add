// Opens the chart page as ConnectReport does. The data is Harvest.java's.
// Set PINTLE_TEST_PICTURES to a folder to keep a picture of each chart.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { launch, server } from './browser.js';

const connector = process.env.CONNECTOR;
let browser;
let page;
let problems;
let requests;
let report;

before(async () => {
  browser = await launch();
  page = await browser.newPage({ viewport: { width: 640, height: 400 } });
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => requests.push(request));
  await page.exposeFunction('completedVizLoad', () => report('completed'));
  await page.exposeFunction('vizLoadError', (failure) => report(failure));
});
after(() => browser.close());

async function load(user, parameters) {
  problems = [];
  requests = [];
  await page.setExtraHTTPHeaders(user ? { 'X-CR-USER': user } : {});
  const outcome = new Promise((resolve) => (report = resolve));
  await page.goto(`${server}${connector}loadVisualization?${new URLSearchParams({ width: 640, height: 400, ...parameters })}`);
  return outcome;
}

/** What is on the canvas: its size, its texts, and the share of it that has the first series' hue. */
function drawing() {
  return page.evaluate(() => {
    const chart = window.echarts.getInstanceByDom(document.getElementById('chart'));
    const canvas = document.querySelector('canvas');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let blue = 0;
    for (let at = 0; at < data.length; at += 4) {
      blue += data[at + 2] - data[at] > 80 ? 1 : 0;
    }
    const shapes = chart.getZr().storage.getDisplayList();
    return {
      size: [canvas.clientWidth, canvas.clientHeight],
      texts: shapes.map((shape) => shape.style.text).filter(Boolean),
      blue: blue / (data.length / 4),
    };
  });
}

const expected = {
  bar: ['Crates by orchard', '(blank)', 'Hilltop', '1,250'],
  top: ['Top 2 by Crates', 'Pear', '1,000'],
  line: ['September', 'Crates (average)'],
  area: ['October', 'Plum'],
  pie: ['Apple', '$2,440.10'],
  scatter: ['Crates', 'Paid', 'Brookside', 'West'],
  odd: ['-', 'constructor', '</script><!--<img src=x>'],
};

for (const [vizId, texts] of Object.entries(expected)) {
  test(`draws the chart ${vizId}`, { timeout: 90_000 }, async () => {
    assert.equal(await load('ann', { vizId }), 'completed');
    if (process.env.PINTLE_TEST_PICTURES) {
      await page.screenshot({ path: join(process.env.PINTLE_TEST_PICTURES, `${vizId}.png`) });
    }
    const drawn = await drawing();
    assert.deepEqual(texts.filter((text) => !drawn.texts.includes(text)), []);
    assert.deepEqual(drawn.size, [640, 400]);
    assert.ok(drawn.blue > 0.0005, `only ${drawn.blue} of the picture is the first series`);
    assert.deepEqual(problems, []);
    assert.equal(await page.locator('img').count(), 0);
  });
}

test('keeps the key to itself, and takes its size and selections', { timeout: 90_000 }, async () => {
  const selections = JSON.stringify([{ fieldDef: 'Valley', fieldValues: [{ text: 'West' }] }]);
  assert.equal(await load('mara', { vizId: 'bar', selections, width: 300, height: 200 }), 'completed');
  const { size, texts } = await drawing();
  assert.deepEqual({ size, texts }, { size: [300, 200], texts: ['Crates by orchard', 'No data'] });
  assert.ok(requests.length > 3);
  for (const request of requests) {
    assert.ok(request.url().startsWith(`${server}/`));
    assert.ok(!request.headers().referer);
  }
});

test('reads a name that is not ASCII', { timeout: 90_000 }, async () => {
  assert.equal(await load('zoë', { vizId: 'bar' }), 'completed');
  assert.ok((await drawing()).texts.includes('Dunes'));
});

test('reports the cause, as text', { timeout: 90_000 }, async () => {
  const failure = await load('ann', { vizId: '<b>x</b>' });
  assert.match(failure.message, /^There is no chart "<b>x<\/b>"/);
  assert.equal(failure.disableRetry, true);
  assert.equal(await page.getByRole('alert').textContent(), failure.message);
  assert.equal((await load('ann', { vizId: 'late' })).disableRetry, false);
  assert.match((await load(null, { vizId: 'bar' })).message, /names no user/);
});

test('asks again if only its own requests name the user', { timeout: 90_000 }, async () => {
  await page.route('**/loadVisualization?*', (route, request) =>
    route.continue(request.isNavigationRequest() ? {} : { headers: { ...request.headers(), 'X-CR-USER': 'mara' } }),
  );
  assert.equal(await load(null, { vizId: 'bar' }), 'completed');
  const { texts } = await drawing();
  assert.ok(texts.includes('Hilltop') && !texts.includes('Dunes'));
  await page.route('**/echarts.min.js', (route) => route.abort());
  assert.deepEqual(await load(null, { vizId: 'bar' }), { message: 'The chart library did not load.', disableRetry: false });
});
