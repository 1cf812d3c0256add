// What an index offers: its fields, hierarchies, date parts and named measures.

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} caption
 * @property {string} type
 * @property {string} kind
 * @property {string} folder
 * @property {boolean} derived
 * @property {string[]} aggregations
 *
 * @typedef {{name: string, caption: string, folder: string, levels: string[]}} Hierarchy
 * @typedef {{name: string, caption: string, type: string, folder: string}} NamedMeasure
 * @typedef {{fields: Field[], hierarchies: Hierarchy[], measures: NamedMeasure[], keyField?: string}} Description
 * @typedef {import('./report.js').AxisItem} AxisItem
 * @typedef {import('./report.js').Measure} Measure
 */

/** Each aggregation's name in a menu, and the start of a caption. @type {Record<string, [string, string]>} */
export const AGGREGATIONS = {
  sum: ['Sum', 'Sum of'],
  average: ['Average', 'Average of'],
  median: ['Median', 'Median of'],
  min: ['Minimum', 'Min of'],
  max: ['Maximum', 'Max of'],
  count: ['Count', 'Count of'],
  distinctcount: ['Distinct count', 'Distinct Count of'],
  countrows: ['Rows, with blanks', 'Rows of'],
  product: ['Product', 'Product of'],
  stdevs: ['Sample standard deviation', 'Sample StDev of'],
  stdevp: ['Population standard deviation', 'Population StDev of'],
  first: ['First', 'First of'],
  last: ['Last', 'Last of'],
  percent: ['% of grand total', '% of Grand Total of'],
  percentofcolumn: ['% of column', '% of Column of'],
  percentofrow: ['% of row', '% of Row of'],
  percentofparentrowtotal: ['% of parent row', '% of Parent Row of'],
  percentofparentcolumntotal: ['% of parent column', '% of Parent Column of'],
  index: ['Index', 'Index of'],
  difference: ['Difference from previous', 'Difference of'],
  '%difference': ['% difference from previous', '% Difference of'],
  runningtotals: ['Running total', 'Running Total of'],
};

/** The aggregations that compare a cell with others. */
export const RELATIVE = Object.keys(AGGREGATIONS).slice(Object.keys(AGGREGATIONS).indexOf('percent'));

const DATE_PARTS = [
  ['Year', 'Year', 'integer'], ['Quarter', 'Quarter', 'string'], ['Month', 'Month', 'string'], ['Day', 'Day', 'integer'],
  ['Weekday', 'Weekday', 'string'], ['Hour', 'Hour', 'integer'], ['MonthStart', 'by month', ''], ['DayStart', 'by day', ''],
];

/** @param {{type: string}} field */
export function isNumber({ type }) {
  return type === 'integer' || type === 'decimal' || type === 'double';
}

/** @param {{type: string}} field */
export function isDate({ type }) {
  return type === 'date' || type === 'datetime';
}

export class Catalog {
  /** @param {Description} description */
  constructor(description) {
    this.keyField = description.keyField;
    this.measures = description.measures;
    /** The fields that the source has. */
    this.stored = description.fields.filter((field) => !field.derived);
    this.fields = new Map(description.fields.map((field) => [field.name, field]));
    this.declared = new Set(this.fields.keys());
    this.hierarchies = new Map(description.hierarchies.map((hierarchy) => [hierarchy.name, hierarchy]));
    /** The date that each part is taken from. @type {Map<string, Field>} */
    this.dateOf = new Map();
    description.fields.filter(isDate).forEach((date) => this.#addParts(date));
  }

  /** The API offers these for every date, whether or not the index declares them. @param {Field} date */
  #addParts(date) {
    for (const [suffix, caption, type] of DATE_PARTS) {
      const name = `${date.name}.${suffix}`;
      const declared = this.fields.get(name);
      if (declared ? !declared.derived : date.type === 'date' && (suffix === 'Hour' || suffix === 'DayStart')) continue;
      this.dateOf.set(name, date);
      this.fields.set(name, declared ?? {
        name, caption: `${date.caption} ${caption}`, type: type || date.type, kind: 'plain', folder: date.folder, derived: true,
        aggregations: ['count', 'distinctcount', 'min', 'max'],
      });
    }
    const name = `${date.name}.Calendar`;
    if (this.fields.has(name)) return;
    this.dateOf.set(name, date);
    const levels = ['Year', 'Quarter', 'Month', 'Day'].map((part) => `${date.name}.${part}`);
    if (!this.hierarchies.has(name)) this.hierarchies.set(name, { name, caption: `${date.caption} (calendar)`, folder: date.folder, levels });
  }

  /** A name that the index lacks gets a plain text field, and the server then says what is wrong. @param {string} name @returns {Field} */
  field(name) {
    return this.fields.get(name) ?? { name, caption: name, type: 'string', kind: 'plain', folder: '', derived: false, aggregations: [] };
  }

  /** @param {AxisItem} item */
  hierarchy(item) {
    return item.hierarchy === false ? undefined : this.hierarchies.get(item.uniqueName);
  }

  /** @param {AxisItem} item */
  levels(item) {
    return (this.hierarchy(item)?.levels ?? [item.uniqueName]).map((name) => this.field(name));
  }

  /** @param {AxisItem} item */
  caption(item) {
    return (this.hierarchy(item) ?? this.field(item.uniqueName)).caption;
  }

  /** The item for a field, even where a hierarchy has its name. @param {string} name @returns {AxisItem} */
  fieldItem(name) {
    return this.hierarchies.has(name) ? { uniqueName: name, hierarchy: false } : { uniqueName: name };
  }

  /** Whether its members follow each other in time. @param {AxisItem} item */
  isTemporal(item) {
    const [top] = this.levels(item);
    return isDate(top) || this.dateOf.has(top.name) || top.kind === 'month' || top.kind === 'weekday';
  }

  /** @param {string} name @returns {Measure} */
  usualMeasure(name) {
    const field = this.field(name);
    const summable = field.aggregations.includes('sum') && !this.dateOf.has(name) && name !== this.keyField;
    return { uniqueName: name, aggregation: summable ? 'sum' : isNumber(field) ? 'count' : 'distinctcount' };
  }

  /** @param {Measure} measure */
  measureCaption({ uniqueName, aggregation = 'none', caption }) {
    if (caption) return caption;
    if (uniqueName === '*' && aggregation === 'countrows') return 'Rows';
    const named = this.measures.find((measure) => measure.name === uniqueName);
    const subject = (named && (aggregation === 'none' || !this.fields.has(uniqueName)) ? named : this.field(uniqueName)).caption;
    return Object.hasOwn(AGGREGATIONS, aggregation) ? `${AGGREGATIONS[aggregation][1]} ${subject}` : subject;
  }
}
