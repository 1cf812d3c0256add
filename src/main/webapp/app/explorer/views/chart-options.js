// Turns series into options for ECharts.
import { h } from '../../shared/dom.js';

/**
 * @typedef {{name: string, values: import('../model/report.js').Member[], format: (value: import('../model/report.js').Member) => string}} Series
 *
 * @typedef {object} ChartData
 * @property {string[]} categories
 * @property {Series[]} series
 * @property {boolean} isPercent
 * @property {boolean} isWhole whether the categories add up to the total, so that each has a share
 * @property {boolean} canStack whether the series add up to each category's total
 */

const PALETTE = [
  '#4a66e6', '#22b3a0', '#f2a93b', '#e8636f', '#9b6be3', '#3aa7e8', '#8bbf45', '#e377b6', '#a9805b', '#7d8aa5',
  '#2b3f9e', '#13776b', '#c9731a', '#a93246', '#c3a6f2', '#9ad3f5', '#567d22', '#f3b4d7', '#dcc29c', '#4d566b',
];

/** The present value of a colour token; a canvas knows nothing of style sheets. @param {string} token */
function colour(token) {
  const probe = h('span', { style: { color: `var(${token})` } });
  document.body.append(probe);
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** @param {import('../model/report.js').Member} value */
function plotted(value) {
  return value !== null && Number.isFinite(Number(value)) ? Number(value) : null;
}

/**
 * ECharts would take a text for markup, so the tooltip is given as an element.
 * @param {ChartData} data @param {{dataIndex: number, seriesIndex: number, color: string, percent?: number}[]} points
 */
function tooltip({ categories, series, isWhole }, points) {
  return h('div', { class: 'chart-tooltip' }, h('strong', null, categories[points[0].dataIndex]), points.map(({ dataIndex, seriesIndex, color, percent }) => {
    const { name, values, format } = series[seriesIndex];
    return h('div', { class: 'row' }, h('span', { class: 'swatch', style: { background: color } }), h('span', { class: 'grow truncate' }, name),
      h('span', { class: 'number' }, format(values[dataIndex]), isWhole && percent !== undefined && ` (${percent.toFixed(1)}%)`));
  }));
}

/** @param {'bar' | 'line' | 'pie'} type @param {ChartData} data @param {number} width */
export function chartOptions(type, data, width) {
  const { categories, series } = data;
  const [text, muted, border, surface, overlay] = ['--text', '--text-muted', '--border', '--surface', '--overlay'].map(colour);
  const common = {
    color: PALETTE,
    animation: !matchMedia('(prefers-reduced-motion: reduce)').matches,
    animationDuration: 350,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    legend: {
      show: series.length > 1 || (type === 'pie' && width < 560), type: 'scroll', bottom: 10, icon: 'circle', itemWidth: 10, itemHeight: 10, itemGap: 18,
      textStyle: { color: text }, pageTextStyle: { color: muted }, pageIconColor: muted, pageIconInactiveColor: border, inactiveColor: border,
    },
    tooltip: {
      trigger: type === 'pie' ? 'item' : 'axis', confine: true, backgroundColor: overlay, borderColor: border, textStyle: { color: text, fontSize: 13 },
      axisPointer: { type: type === 'bar' ? 'shadow' : 'line', shadowStyle: { color: colour('--hover') } },
      formatter: (/** @type {any} */ points) => tooltip(data, [points].flat()),
    },
  };
  if (type === 'pie') {
    /** @param {{name: string, percent: number}} slice */
    const formatter = ({ name, percent }) => (data.isWhole ? `${name}  ${percent.toFixed(1)}%` : name);
    return { ...common, series: [{
      type, radius: ['40%', '68%'], label: { show: width >= 560, color: text, formatter }, itemStyle: { borderColor: surface, borderWidth: 2, borderRadius: 4 },
      data: categories.map((name, at) => ({ name, value: Number(plotted(series[0].values[at])) > 0 ? plotted(series[0].values[at]) : '-' })),
    }] };
  }
  const compact = new Intl.NumberFormat(undefined, { notation: 'compact', maximumSignificantDigits: 4, style: data.isPercent ? 'percent' : 'decimal' });
  const room = (width - 90) / categories.length;
  const slanted = type === 'bar' && Math.max(...categories.map((name) => name.length)) * 6.5 > room;
  // Side by side, so many bars would be too thin to see.
  const stacked = type === 'bar' && data.canStack && room / series.length < 7;
  return {
    ...common,
    grid: { left: slanted ? 40 : 22, right: 28, top: 26, bottom: series.length > 1 ? 48 : 20, containLabel: true },
    xAxis: {
      type: 'category', data: categories, axisTick: { show: false }, axisLine: { lineStyle: { color: border } },
      axisLabel: { color: muted, rotate: slanted ? 40 : 0, interval: type === 'bar' && room > 16 ? 0 : 'auto', width: 130, overflow: 'truncate', margin: 12 },
    },
    yAxis: { type: 'value', splitLine: { lineStyle: { color: border } }, axisLabel: { color: muted, formatter: (/** @type {number} */ value) => compact.format(value) } },
    series: series.map(({ name, values }) => ({
      type, name, data: values.map(plotted), stack: stacked ? 'total' : undefined, barMaxWidth: 52, barGap: '12%', itemStyle: { borderRadius: stacked ? 0 : [3, 3, 0, 0] },
      symbol: 'circle', symbolSize: categories.length > 60 ? 3 : 7, lineStyle: { width: 2.2 },
    })),
  };
}
