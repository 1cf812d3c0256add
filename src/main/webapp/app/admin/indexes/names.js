// What the console calls the API's types and states.

/** @typedef {import('../../shared/icons.js').IconName} IconName */

/** @type {Map<string, {label: string, icon: IconName, reads: string}>} */
const SOURCES = new Map([
  ['csv', { label: 'CSV', icon: 'file', reads: 'Text with commas, semicolons, tabs or another separator' }],
  ['json', { label: 'JSON', icon: 'code', reads: 'Arrays of records, and JSON Lines' }],
  ['xlsx', { label: 'Excel', icon: 'table', reads: 'A sheet of an Excel workbook' }],
  ['parquet', { label: 'Parquet', icon: 'columns', reads: 'Parquet files' }],
  ['database', { label: 'Database', icon: 'database', reads: 'A query over JDBC, loaded or live' }],
]);

/** @param {string} type */
export function sourceKind(type) {
  return SOURCES.get(type.toLowerCase()) ?? { label: type, icon: /** @type {IconName} */ ('plug'), reads: 'What its plug-in supplies' };
}

/** The types of columns, each with the name that a mapping declares it by. */
export const COLUMN_TYPES = [
  { type: 'string', declared: 'string', label: 'Text' },
  { type: 'integer', declared: 'integer', label: 'Whole number' },
  { type: 'decimal', declared: 'decimal', label: 'Decimal' },
  { type: 'double', declared: 'double', label: 'Floating point' },
  { type: 'boolean', declared: 'boolean', label: 'True or false' },
  { type: 'date', declared: 'plain date', label: 'Date' },
  { type: 'date', declared: 'year/quarter/month/day', label: 'Date with levels' },
  { type: 'datetime', declared: 'datetime', label: 'Date and time' },
  { type: 'month', declared: 'month', label: 'Month' },
  { type: 'weekday', declared: 'weekday', label: 'Weekday' },
  { type: 'duration', declared: 'time', label: 'Duration' },
];

/** @param {string} type */
export function typeLabel(type) {
  return COLUMN_TYPES.find((each) => each.type === type)?.label ?? type;
}

/** What a mapping says of a column, in words. @param {string} column @param {Record<string, unknown>} entry */
export function correctionLabel(column, { type, caption, folder, hidden, ...others }) {
  const what = [
    COLUMN_TYPES.find((each) => each.declared === type)?.label ?? type,
    caption && `shown as ${caption}`,
    folder && `in ${folder}`,
    hidden !== undefined && (hidden ? 'hidden' : 'shown'),
    ...Object.entries(others).map(([property, value]) => `${property} ${value}`),
  ].filter(Boolean).join(', ');
  return what ? `${column}: ${what}` : column;
}

/** @param {string} type */
export function isNumber(type) {
  return ['integer', 'decimal', 'double'].includes(type);
}

/** @param {string} upload an upload's id */
export function uploadName(upload) {
  return upload.slice(upload.indexOf('-') + 1);
}

/** @param {string} trigger */
export function triggerLabel(trigger) {
  /** @type {Record<string, string>} */
  const labels = { start: 'Server start', request: 'Request', timer: 'Timer', files: 'Files changed', retry: 'Retry', definition: 'New settings', rescan: 'Rescan' };
  return labels[trigger] ?? trigger;
}
