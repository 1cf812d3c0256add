// Turns an index's cube and records into the options of Ignite UI's igOlapFlatDataSource.
// Formulas arrive as data and are interpreted here, so no code from the server is evaluated.

/** @typedef {string | number | boolean | null} Value */
/** @typedef {Record<string, Value>} Item */
/** @typedef {any[]} Tree An operator, and then its operands. */
/** @typedef {{name: string, caption: string, displayFolder?: string}} Named */
/** @typedef {Named & {field: string, datePart?: string}} Level */
/**
 * @typedef {Named & {field?: string, fieldType?: string, aggregation?: string, expression?: Tree,
 *   serverOnly?: boolean}} Measure
 */
/** @typedef {Named & {hierarchies: (Named & {levels: Level[]})[]}} Dimension */
/** @typedef {Named & {measuresDimension: Named & {measures: Measure[]}, dimensions: Dimension[]}} Cube */

const BLANK = '(blank)';
const MONTH = new Intl.DateTimeFormat('en', { month: 'long', timeZone: 'UTC' });

/** @type {Record<string, (time: Date) => number>} */
const DATE_PARTS = {
  year: (time) => time.getUTCFullYear(),
  quarter: (time) => Math.floor(time.getUTCMonth() / 3) + 1,
  month: (time) => time.getUTCMonth() + 1,
  day: (time) => time.getUTCDate(),
  weekday: (time) => time.getUTCDay() + 1,
  hour: (time) => time.getUTCHours(),
  minute: (time) => time.getUTCMinutes(),
  second: (time) => time.getUTCSeconds(),
};

/**
 * Each takes at least one value, and no blanks.
 * @type {Record<string, (values: any[]) => Value>}
 */
const STATISTICS = {
  sum,
  average: (values) => sum(values) / values.length,
  product: (values) => values.reduce((product, value) => product * value),
  min: (values) => values.reduce((least, value) => (value < least ? value : least)),
  max: (values) => values.reduce((most, value) => (value > most ? value : most)),
  median: (values) => {
    const sorted = [...values].sort((one, other) => one - other);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  },
  stdevp: (values) => deviation(values, values.length),
  stdevs: (values) => deviation(values, values.length - 1),
};

/**
 * Each takes values that are not blank.
 * @type {Record<string, (one: any, other: any) => Value>}
 */
const OPERATORS = {
  add: (one, other) => one + other,
  subtract: (one, other) => one - other,
  multiply: (one, other) => one * other,
  divide: (one, other) => one / other,
  power: (one, other) => one ** other,
  negate: (one) => 0 - one,
  absolute: (one) => Math.abs(one),
  true: (one) => one,
  equal: (one, other) => one === other,
  not_equal: (one, other) => one !== other,
  less: (one, other) => one < other,
  less_or_equal: (one, other) => one <= other,
  greater: (one, other) => one > other,
  greater_or_equal: (one, other) => one >= other,
};

/**
 * Fetches an index's cube and records, both from one version of it.
 * @param {object} settings
 * @param {string} settings.index
 * @param {string} [settings.api] the address of the API; by default that of the server this module came from
 * @param {string} [settings.token]
 * @param {object[]} [settings.filters] as for the records route
 * @returns {Promise<{dataSource: Item[], metadata: ReturnType<typeof metadataOf>}>}
 */
export async function flatDataSourceOptions({ index, api = new URL('../api', import.meta.url).href, token, filters }) {
  /**
   * @param {string} route
   * @param {object} [body]
   */
  async function ask(route, body) {
    const response = await fetch(`${api.replace(/\/$/, '')}/indexes/${encodeURIComponent(index)}/${route}`, {
      method: body ? 'POST' : 'GET',
      headers: { ...(token && { UserToken: token }), ...(body && { 'Content-Type': 'application/json' }) },
      body: body && JSON.stringify(body),
    });
    if (!response.ok) {
      const error = await response.json().catch(() => ({}));
      throw new Error(error.message ?? `Pintle answered ${response.status}.`);
    }
    return response.json();
  }

  const { cube, version } = await ask('cube');
  return { dataSource: await ask('records', { format: 'json', version, filters }), metadata: metadataOf(cube) };
}

/**
 * The cube, with the functions that Ignite UI wants in place of its declarations.
 * @param {Cube} cube
 */
export function metadataOf(cube) {
  const measures = cube.measuresDimension.measures
    .filter((measure) => !measure.serverOnly)
    .map((measure) => ({ ...named(measure), aggregator: aggregatorOf(measure) }));
  const dimensions = cube.dimensions.map((dimension) => ({
    ...named(dimension),
    hierarchies: dimension.hierarchies.map((hierarchy) => ({
      ...named(hierarchy),
      levels: hierarchy.levels.map((level) => ({ ...named(level), memberProvider: providerOf(level) })),
    })),
  }));
  return { cube: { ...named(cube), measuresDimension: { ...named(cube.measuresDimension), measures }, dimensions } };
}

/** @param {Named} node */
function named({ name, caption, displayFolder }) {
  return { name, caption, ...(displayFolder && { displayFolder }) };
}

/**
 * @param {Level} level
 * @returns {(item: Item) => string}
 */
function providerOf({ field, datePart }) {
  return (item) => {
    const value = item[field] ?? null;
    if (value === null || !datePart) {
      return String(value ?? BLANK);
    }
    const time = timeOf(value);
    return datePart === 'month' ? MONTH.format(time) : (datePart === 'quarter' ? 'Q' : '') + DATE_PARTS[datePart](time);
  };
}

/**
 * @param {Measure} measure
 * @returns {(items: Item[]) => Value}
 */
function aggregatorOf({ expression, aggregation, field, fieldType }) {
  const tree = expression ?? ['aggregate', aggregation, field ? ['field', field, fieldType] : ['constant', 1]];
  return (items) => (items.length === 0 ? null : evaluate(tree, items));
}

/**
 * @param {Tree} tree
 * @param {Item[]} items the records of a cell or, inside an aggregate, one of them
 * @returns {Value}
 */
function evaluate([operator, ...operands], items) {
  const [first, second, third] = operands;
  switch (operator) {
    case 'constant':
      return typed(first, second);
    case 'field':
      return typed(items[0][first] ?? null, second);
    case 'aggregate':
      return aggregate(first, second, items);
    case 'datepart': {
      const date = evaluate(second, items);
      return date === null ? null : DATE_PARTS[first](timeOf(date));
    }
    case 'if':
      return evaluate(evaluate(first, items) ? second : third, items);
    case 'blank':
      return evaluate(first, items) === null;
    case 'not':
      return !evaluate(first, items);
    case 'and':
      return operands.every((operand) => evaluate(operand, items));
    case 'or':
      return operands.some((operand) => evaluate(operand, items));
    default: {
      const values = operands.map((operand) => evaluate(operand, items));
      return values.includes(null) ? null : defined(OPERATORS[operator](values[0], values[1]));
    }
  }
}

/**
 * @param {string} aggregation
 * @param {Tree} operand
 * @param {Item[]} items
 * @returns {Value}
 */
function aggregate(aggregation, operand, items) {
  // Long ids arrive as text, and would merge if they were made numbers.
  const asSent = aggregation === 'distinctcount' && operand[0] === 'field';
  const all = items.map((item) => (asSent ? (item[operand[1]] ?? null) : evaluate(operand, [item])));
  const values = all.filter((value) => value !== null);
  switch (aggregation) {
    case 'countrows':
      return all.length;
    case 'count':
      return values.length;
    case 'distinctcount':
      return new Set(values).size;
    case 'first':
      return all[0];
    case 'last':
      return all[all.length - 1];
    default:
      return values.length === 0 ? null : defined(STATISTICS[aggregation](values));
  }
}

/**
 * A value in the form in which it compares rightly: numbers as numbers, and a midnight as its date.
 * @param {Value} value
 * @param {string} [type]
 * @returns {Value}
 */
function typed(value, type) {
  if (typeof value !== 'string' || type === 'string') {
    return value;
  }
  return type === 'date' || type === 'datetime' ? value.replace(/T00:00:00$/, '') : Number(value);
}

/**
 * A wall-clock time, placed in UTC so that the browser's zone cannot move it.
 * @param {Value} text
 */
function timeOf(text) {
  return new Date(String(text).includes('T') ? `${text}Z` : `${text}T00:00:00Z`);
}

/** @param {Value} value */
function defined(value) {
  return Number.isNaN(value) ? null : value;
}

/** @param {number[]} values */
function sum(values) {
  return values.reduce((total, value) => total + value);
}

/**
 * @param {number[]} values
 * @param {number} divisor
 */
function deviation(values, divisor) {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / divisor);
}
