// Draws the chart that the server put into the page, and tells ConnectReport how that ended.
import { chartOption } from './option.js';

/**
 * @typedef {{ code?: string, message: string, disableRetry: boolean }} Failure
 * @typedef {{ chart?: import('./option.js').Chart, error?: Failure, width?: number, height?: number }} Content
 * @typedef {{ on(event: string, handler: () => void): void, setOption(option: object): void }} Drawing
 * @typedef {object} Host What ConnectReport and the ECharts script add to the window.
 * @property {() => void} [completedVizLoad]
 * @property {(failure: Failure) => void} [vizLoadError]
 * @property {{ init(element: HTMLElement, theme: null, options: object): Drawing }} [echarts]
 */

const LARGEST_CANVAS_SIDE = 8000;
const host = /** @type {Window & Host} */ (window);
const frame = /** @type {HTMLElement} */ (document.getElementById('chart'));

/**
 * @param {Document} page
 * @returns {Content}
 */
function contentOf(page) {
  const text = page.getElementById('content')?.textContent;
  return text ? JSON.parse(text) : { error: { message: 'The server did not answer with a chart.', disableRetry: false } };
}

/** ConnectReport may name its user only in the requests that the page makes, and not in the one for the page. */
async function load() {
  const content = contentOf(document);
  if (content.error?.code !== 'UNAUTHENTICATED') {
    return content;
  }
  const again = await fetch(location.href);
  return contentOf(new DOMParser().parseFromString(await again.text(), 'text/html'));
}

/** @param {Failure} failure */
function fail({ message, disableRetry }) {
  frame.setAttribute('role', 'alert');
  frame.removeAttribute('aria-label');
  frame.textContent = message;
  host.vizLoadError?.({ message, disableRetry });
}

async function show() {
  const { chart, error, width = innerWidth, height = innerHeight } = await load();
  if (!chart || !host.echarts) {
    fail(error ?? { message: 'The chart library did not load.', disableRetry: false });
    return;
  }
  document.title = chart.title;
  frame.setAttribute('role', 'img');
  frame.setAttribute('aria-label', chart.title);
  // Twice the pixels keep the text sharp on paper.
  const devicePixelRatio = Math.min(2, LARGEST_CANVAS_SIDE / Math.max(width, height));
  const drawing = host.echarts.init(frame, null, { width, height, devicePixelRatio });
  await new Promise((resolve) => {
    drawing.on('finished', () => resolve(null));
    drawing.setOption(chartOption(chart, width, height));
  });
  host.completedVizLoad?.();
}

show().catch((cause) => fail({ message: `The chart could not be drawn: ${cause}`, disableRetry: false }));
