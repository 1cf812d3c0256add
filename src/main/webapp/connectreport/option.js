// Turns a chart into an ECharts option, laid out for a still picture.
// ECharts gives meaning to names such as "-" and "{a}", so it is handed positions, and users' text only as labels.

/**
 * @typedef {{ x?: number, y: number, text: string }} Point
 * @typedef {{ name: string, points: (Point | null)[] }} Series One point for each category.
 * @typedef {{ name: string, unit: 'number' | 'percent' | 'duration' }} Axis
 * @typedef {object} Chart
 * @property {'bar' | 'line' | 'area' | 'pie' | 'scatter'} type
 * @property {string} title
 * @property {string} note
 * @property {boolean} stacked
 * @property {boolean} split Its series are the members of a field.
 * @property {Axis[]} axes One for each value.
 * @property {string[]} categories
 * @property {Series[]} series
 * @typedef {{ top: number, bottom: number, width: number, height: number }} Room What the title and legend leave.
 * @typedef {{ dataIndex: number }} Mark
 */

const COLORS = ['#2f6fb3', '#e08a1e', '#3a9a6b', '#c8484f', '#8465b8', '#2aa5b8', '#b5629b', '#8a6d4b', '#9aa52f', '#6b7785'];
const INK = '#1f2933';
// ECharts takes a line's height from a Chinese letter, which a server's fonts often lack, so every text states its own.
const TEXT = { color: INK, lineHeight: 14 };
const FAINT_TEXT = { color: '#52606d', lineHeight: 14 };
const MARGIN = 14;
const LETTER_WIDTH = 7;
const ROTATED_LABEL_WIDTH = 20;
const LEGEND_LINE = 22;
const MOST_LABELLED_POINTS = 30;

/**
 * @param {Chart} chart
 * @param {number} width
 * @param {number} height
 */
export function chartOption(chart, width, height) {
  const title = {
    text: shorten(chart.title, (width - 2 * MARGIN) / 9),
    subtext: chart.note,
    left: MARGIN - 5,
    top: 6,
    itemGap: 4,
    textStyle: { ...TEXT, fontSize: 15, lineHeight: 18 },
    subtextStyle: FAINT_TEXT,
  };
  const common = { animation: false, backgroundColor: '#fff', color: palette(chart), title };
  if (chart.series.every((series) => series.points.every((point) => point === null))) {
    const notice = { text: 'No data', left: 'center', top: 'middle', textStyle: { ...FAINT_TEXT, fontWeight: 400 } };
    return { ...common, title: [title, notice] };
  }
  const names = chart.series.length > 1 || chart.split ? chart.series.map((series) => shorten(series.name, 28)) : [];
  const legend = {
    show: names.length > 0,
    bottom: 4,
    itemWidth: 14,
    itemHeight: 10,
    icon: 'roundRect',
    itemGap: 8,
    textStyle: TEXT,
    formatter: (/** @type {string} */ position) => names[Number(position)] ?? '',
  };
  const room = { top: chart.note ? 62 : 46, bottom: MARGIN + LEGEND_LINE * legendLines(names, width), width, height };
  const draw = chart.type === 'pie' ? pie : chart.type === 'scatter' ? scatter : columns;
  return { ...common, legend, ...draw(chart, room) };
}

/**
 * Bars, lines and areas.
 * @param {Chart} chart
 * @param {Room} room
 */
function columns(chart, room) {
  const bars = chart.type === 'bar';
  const slot = Math.max(1, room.width - 80) / chart.categories.length;
  const labels = chart.categories.map((name) => shorten(name, Math.max(slot / LETTER_WIDTH, room.height / 22)));
  const rotated = longest(labels) * LETTER_WIDTH > slot && (bars || slot >= ROTATED_LABEL_WIDTH);
  // The first rotated label reaches out to the left, under the value axis and beyond.
  const left = Math.max(MARGIN, rotated ? 0.77 * LETTER_WIDTH * labels[0].length - slot / 2 - 20 : 0);
  const texts = chart.series.flatMap((series) => series.points.map((point) => point?.text ?? ''));
  const share = bars && !chart.stacked ? (0.8 * slot) / chart.series.length : bars ? 0.7 * slot : slot;
  const labelled = (bars || chart.series.length === 1) && longest(texts) * (LETTER_WIDTH - 1) <= share;
  const inside = bars && chart.stacked;
  const sameUnit = chart.axes.every((axis) => axis.unit === chart.axes[0].unit);
  return {
    grid: { left, right: 2 * MARGIN, top: room.top, bottom: room.bottom, containLabel: true },
    xAxis: {
      type: 'category',
      data: labels.map((_, position) => String(position)),
      axisTick: { alignWithLabel: true },
      axisLabel: {
        ...FAINT_TEXT,
        rotate: rotated ? 40 : 0,
        interval: bars || slot >= ROTATED_LABEL_WIDTH ? Math.ceil(ROTATED_LABEL_WIDTH / slot) - 1 : 'auto',
        formatter: (/** @type {string} */ position) => labels[Number(position)],
      },
    },
    yAxis: valueAxis(sameUnit ? chart.axes[0].unit : 'number'),
    series: chart.series.map((series, position) => ({
      name: String(position),
      type: bars ? 'bar' : 'line',
      stack: chart.stacked ? 'all' : undefined,
      areaStyle: chart.type === 'area' ? { opacity: chart.stacked ? 0.7 : 0.25 } : undefined,
      // A layer with a hole in it would let those above fall to the axis.
      data: series.points.map((point) => point?.y ?? (chart.stacked && !bars ? 0 : null)),
      symbol: 'circle',
      symbolSize: slot >= 12 ? 6 : 2,
      showAllSymbol: true,
      progressive: 0,
      label: {
        ...TEXT,
        show: labelled,
        position: inside ? 'inside' : 'top',
        color: inside ? '#fff' : INK,
        fontSize: 11,
        formatter: (/** @type {Mark} */ mark) => series.points[mark.dataIndex]?.text ?? '',
      },
      labelLayout: { hideOverlap: true },
    })),
  };
}

/**
 * @param {Chart} chart
 * @param {Room} room
 */
function pie(chart, room) {
  const { points } = chart.series[0];
  const separator = points.length > 8 ? '  ' : '\n';
  const label = (/** @type {Mark} */ { dataIndex }) =>
    `${shorten(chart.categories[dataIndex], room.width / 36)}${separator}${points[dataIndex]?.text ?? ''}`;
  return {
    series: [
      {
        type: 'pie',
        top: room.top - MARGIN,
        bottom: room.bottom - MARGIN,
        radius: Math.max(10, Math.min(room.width / (points.length > 8 ? 6 : 4), (room.height - room.top) / 2 - 36)),
        stillShowZeroSum: false,
        itemStyle: { borderColor: '#fff', borderWidth: 1 },
        label: { ...TEXT, formatter: label, overflow: 'none' },
        data: points.map((point, position) => ({ name: String(position), value: point?.y ?? null })),
      },
    ],
  };
}

/**
 * @param {Chart} chart
 * @param {Room} room
 */
function scatter(chart, room) {
  const count = chart.series.flatMap((series) => series.points).filter(Boolean).length;
  const [x, y] = chart.axes.map(({ name, unit }) => ({
    ...valueAxis(unit),
    name,
    scale: true,
    nameTextStyle: FAINT_TEXT,
  }));
  return {
    grid: { left: MARGIN, right: 3 * MARGIN, top: room.top + 20, bottom: room.bottom + 20, containLabel: true },
    xAxis: { ...x, nameLocation: 'middle', nameGap: 24 },
    yAxis: { ...y, nameTextStyle: { ...y.nameTextStyle, align: 'left' } },
    series: chart.series.map((series, position) => ({
      name: String(position),
      type: 'scatter',
      symbolSize: count > 200 ? 5 : 10,
      progressive: 0,
      data: series.points.map((point) => [point?.x ?? null, point?.y ?? null]),
      label: {
        show: count <= MOST_LABELLED_POINTS,
        position: 'top',
        ...TEXT,
        fontSize: 11,
        formatter: (/** @type {Mark} */ mark) => shorten(chart.categories[mark.dataIndex], 24),
      },
      labelLayout: { hideOverlap: true },
    })),
  };
}

/** @param {Axis['unit']} unit */
function valueAxis(unit) {
  const numbers = new Intl.NumberFormat('en-US', {
    style: unit === 'percent' ? 'percent' : 'decimal',
    notation: 'compact',
    maximumSignificantDigits: 12,
  });
  return {
    type: 'value',
    axisLabel: { ...FAINT_TEXT, hideOverlap: true, formatter: unit === 'duration' ? clock : numbers.format },
    splitLine: { lineStyle: { color: '#e4e7eb' } },
  };
}

/** @param {number} seconds */
function clock(seconds) {
  const size = Math.abs(seconds);
  const parts = [Math.floor(size / 60) % 60, size % 60].map((part) =>
    part.toLocaleString('en-US', { minimumIntegerDigits: 2 }),
  );
  return `${seconds < 0 ? '-' : ''}${Math.floor(size / 3600)}:${parts.join(':')}`;
}

/**
 * Beyond the chosen colours, steps round the colour wheel so that no two series share one.
 * @param {Chart} chart
 */
function palette(chart) {
  const length = chart.type === 'pie' ? chart.categories.length : chart.series.length;
  return Array.from({ length }, (_, at) => COLORS[at] ?? `hsl(${Math.round(at * 137.5) % 360}, 55%, ${at % 2 ? 35 : 62}%)`);
}

/**
 * @param {string[]} names
 * @param {number} width
 */
function legendLines(names, width) {
  let lines = 0;
  let left = 0;
  for (const name of names) {
    const needed = 30 + name.length * LETTER_WIDTH;
    if (needed > left) {
      lines += 1;
      left = width - 10;
    }
    left -= needed;
  }
  return lines;
}

/** @param {string[]} texts */
function longest(texts) {
  return texts.reduce((most, text) => Math.max(most, text.length), 0);
}

/**
 * @param {string} text
 * @param {number} most letters
 */
function shorten(text, most) {
  const letters = [...text.replace(/\s+/g, ' ')];
  const kept = Math.max(6, Math.floor(most));
  return letters.length > kept ? `${letters.slice(0, kept - 1).join('')}…` : letters.join('');
}
