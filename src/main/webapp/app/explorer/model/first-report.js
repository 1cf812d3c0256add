// The pivot that an index opens with.
import { isDate, isNumber } from './catalog.js';
import { readReport, ROW_COUNT } from './report.js';

/** @typedef {import('./catalog.js').Catalog} Catalog @typedef {(route: string, body: object) => Promise<any>} Post */

const SAMPLE_ROWS = 500;
const LABEL = /\b(id|key|code|no|nr|number|year|month|week|day|hour|zip|postcode|phone|lat|latitude|lon|lng|longitude|index|rank)\b/;
const RATIO = /\b(price|rate|ratio|rating|score|percent|pct|age|speed|temperature|temp|average|avg|mean|discount|height|length)\b/;
const AMOUNTS = [/\b(revenue|sales|turnover|takings|income)\b/, /\b(total|amount|profit|value)\b/, /\b(quantity|qty|units|count|volume)\b/];

/** @param {string} name */
function words(name) {
  return name.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ').toLowerCase();
}

/** The values that are most likely to be of interest, the best first. @param {Catalog} catalog */
function likelyMeasures(catalog) {
  if (catalog.measures.length) return catalog.measures.map(({ name }) => ({ uniqueName: name, aggregation: 'none' }));
  const numbers = catalog.stored.filter((field) =>
    isNumber(field) && field.aggregations.includes('sum') && field.name !== catalog.keyField && !LABEL.test(words(field.name)));
  const additive = numbers.filter((field) => !RATIO.test(words(field.name)));
  const amounts = new Set(AMOUNTS.flatMap((pattern) => additive.filter((field) => pattern.test(words(field.name)))));
  const sums = (amounts.size ? [...amounts] : additive.slice(0, 1)).map(({ name }) => ({ uniqueName: name, aggregation: 'sum' }));
  const averages = numbers.filter((field) => field.aggregations.includes('average')).map(({ name }) => ({ uniqueName: name, aggregation: 'average' }));
  return sums.length ? sums : [ROW_COUNT, ...averages];
}

/**
 * The fields that could label rows, with their number of members in the first rows. Counting all would keep a large index waiting.
 * @param {Catalog} catalog @param {Post} post
 */
async function sampledLabels(catalog, post) {
  const labels = catalog.stored.filter((field) => !isDate(field) && (!isNumber(field) || LABEL.test(words(field.name)))).slice(0, 40);
  if (!labels.length) return [];
  /** @type {{rows: unknown[][]}} */
  const { rows } = await post('records', { fields: labels.map(({ name }) => name), window: { limit: SAMPLE_ROWS } });
  return labels.map((field, at) => ({ field, members: new Set(rows.map((row) => row[at])).size }));
}

/** @param {Catalog} catalog @param {Post} post */
export async function firstReport(catalog, post) {
  const hierarchy = [...catalog.hierarchies.values()].find(({ name }) => !catalog.isTemporal({ uniqueName: name }));
  const date = catalog.stored.find(isDate);
  const [labels, tops, years] = await Promise.all([
    hierarchy && date ? [] : sampledLabels(catalog, post),
    hierarchy && post('members', { uniqueName: hierarchy.name, window: { limit: 6 } }),
    date && post('members', { uniqueName: `${date.name}.Year`, window: { limit: 1 } }),
  ]);
  /** The label whose number of members is nearest to the ideal. @param {number} ideal @param {typeof labels} among */
  const nearest = (ideal, among) => {
    /** @param {(typeof labels)[number]} label */
    const distance = ({ field, members }) => (members < 2 ? 99 : Math.abs(Math.log(members / ideal)) + (isNumber(field) ? 1 : 0));
    return among.toSorted((one, other) => distance(one) - distance(other))[0]?.field.name;
  };
  const down = hierarchy ? undefined : nearest(20, labels);
  const across = nearest(4, labels.filter(({ field, members }) =>
    members >= 2 && members <= 8 && field.name !== down && !hierarchy?.levels.includes(field.name)));
  const rows = hierarchy ? [{ uniqueName: hierarchy.name }] : down ? [catalog.fieldItem(down)] : [];
  const columns = date ? [{ uniqueName: `${date.name}.${years.total > 1 ? 'Calendar' : 'Month'}` }] : across ? [catalog.fieldItem(across)] : [];
  const measures = likelyMeasures(catalog).slice(0, !rows.length || !columns.length ? 2 : 1);
  if (!rows.length) return readReport({ slice: { rows: columns, measures } });
  const drills = tops?.canDrill && tops.total <= 6 ? tops.members.map((/** @type {{path: unknown[]}} */ { path }) => ({ tuple: [path] })) : [];
  const inOrder = catalog.isTemporal(rows[0]) || isNumber(catalog.levels(rows[0])[0]);
  return readReport({ slice: { rows, columns, measures, drills: { rows: drills }, sorting: inOrder ? {} : { column: { measure: { ...measures[0] } } } } });
}
