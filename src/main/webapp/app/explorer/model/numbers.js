// Turns values into text, in the reader's own conventions.

/**
 * @typedef {object} Format the part of the API's number format that the explorer applies
 * @property {string} name
 * @property {number} [decimalPlaces]
 * @property {string} [thousandsSeparator] empty for none; otherwise the reader's own is used
 * @property {string} [currencySymbol]
 * @property {string} [currencySymbolAlign]
 * @property {string} [negativeNumberFormat]
 * @property {string} [nullValue]
 * @property {boolean} [isPercent]
 *
 * @typedef {import('./report.js').Member} Value
 * @typedef {{type: string, kind: string}} Typed
 */
import { isNumber } from './catalog.js';

const KEEPS_WHOLE = ['sum', 'min', 'max', 'first', 'last', 'product', 'difference', 'runningtotals'];

/** @param {number} seconds */
function duration(seconds) {
  const whole = Math.round(Math.abs(seconds));
  const [minutes, rest] = [Math.floor(whole / 60) % 60, whole % 60].map((part) => String(part).padStart(2, '0'));
  return `${seconds < 0 ? '-' : ''}${Math.floor(whole / 3600)}:${minutes}:${rest}`;
}

/** A member or a record's value, unrounded and without separators: it may be a year or a code. @param {Value} value @param {Typed} field */
export function memberText(value, field) {
  if (value === null) return '(blank)';
  if (field.kind === 'duration' && Number.isInteger(value)) return duration(Number(value));
  return field.type === 'datetime' ? String(value).replace('T', ' ') : String(value);
}

/**
 * @param {Partial<Format>} format
 * @param {boolean} whole whether the values are whole numbers by nature
 * @returns {(value: Value) => string} takes digits as text too, and then keeps all of them
 */
export function numberFormatter(format, whole) {
  const fixed = Number.isInteger(format.decimalPlaces) && Number(format.decimalPlaces) >= 0;
  const places = fixed ? Math.min(20, Number(format.decimalPlaces)) : format.isPercent ? 1 : whole ? 0 : 2;
  /** @type {Intl.NumberFormatOptions} */
  const common = { style: format.isPercent ? 'percent' : 'decimal', useGrouping: format.thousandsSeparator !== '', signDisplay: 'never' };
  const usual = new Intl.NumberFormat(undefined, { ...common, minimumFractionDigits: places, maximumFractionDigits: places });
  const small = new Intl.NumberFormat(undefined, { ...common, maximumSignificantDigits: 2 });
  const extreme = new Intl.NumberFormat(undefined, { ...common, maximumSignificantDigits: 4, notation: 'scientific' });
  const zero = usual.format(0);
  const symbol = format.isPercent ? '' : format.currencySymbol ?? '';
  return (value) => {
    if (value === null) return format.nullValue ?? '';
    const size = Math.abs(Number(value));
    // Unless the places were chosen, a value that is not zero must not look like it.
    const isSmall = !fixed && size > 0 && size < (format.isPercent ? 0.001 : 0.1) && !(places === 2 && Number(size.toFixed(2)) === size);
    const isExtreme = (isSmall && size < 1e-7) || (size >= 1e21 && typeof value === 'number');
    const digits = (isExtreme ? extreme : isSmall ? small : usual).format(/** @type {number} */ (value));
    const text = format.currencySymbolAlign === 'right' && symbol ? `${digits}\u00a0${symbol}` : symbol + digits;
    if (Number(value) >= 0 || digits === zero) return text;
    return format.negativeNumberFormat === '(1)' ? `(${text})` : `-${text}`;
  };
}

/**
 * The formatter for one of a pivot's values.
 * @param {import('./catalog.js').Catalog} catalog @param {Format[]} formats
 * @param {import('./report.js').Measure} measure
 * @param {Typed & {isPercent: boolean}} result what the server says of it
 * @returns {(value: Value) => string}
 */
export function measureFormatter(catalog, formats, measure, result) {
  const format = { ...formats.find(({ name }) => name === ''), ...formats.find(({ name }) => name === measure.format), isPercent: result.isPercent };
  if (!isNumber(result)) return (value) => (value === null ? format.nullValue ?? '' : memberText(value, result));
  if (result.kind === 'duration' && !measure.format) return (value) => (value === null ? '' : duration(Number(value)));
  const ofWhole = measure.formula === undefined && catalog.field(measure.uniqueName).type === 'integer' && KEEPS_WHOLE.includes(measure.aggregation ?? 'sum');
  return numberFormatter(format, result.type === 'integer' || ofWhole);
}
