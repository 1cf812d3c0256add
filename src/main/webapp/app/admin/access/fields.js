// The fields that a role's entry can name.
import { api, path } from '../../shared/api.js';
import { EVERY_INDEX } from './rules.js';

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} type
 * @property {boolean} isMeasure
 * @property {string[]} indexes those that have it
 * @property {string[]} listedBy those that can list its members; an index cannot if its mapping hides the field
 *
 * @typedef {(index: string) => Promise<{fields: Field[], indexes: string[]}>} FieldSource
 */

/**
 * An index that is not loaded has no known fields, and names must then be typed.
 * @param {import('../types.js').Status[]} statuses @param {() => string[]} named the indexes that have an entry of their own
 * @param {AbortSignal} signal
 * @returns {FieldSource}
 */
export function fieldSource(statuses, named, signal) {
  return async (index) => {
    const indexes = statuses.filter(({ name, version }) => version && (index === EVERY_INDEX ? !named().includes(name) : name === index)).map(({ name }) => name);
    const answers = await Promise.all(indexes.map((name) =>
      Promise.all([api('GET', path`indexes/${name}`, { signal }), api('GET', path`admin/indexes/${name}`, { signal })])));
    /** @type {Map<string, Field>} */
    const fields = new Map();
    answers.forEach(([schema, details], at) => {
      const hidden = details.columns.filter((/** @type {import('../types.js').Column} */ column) => column.hidden);
      for (const [list, isMeasure] of [[schema.fields, false], [hidden, false], [schema.measures, true]]) {
        for (const { name, type } of list) {
          /** @type {Field} */
          const field = fields.get(name) ?? { name, type, isMeasure, indexes: [], listedBy: [] };
          fields.set(name, field);
          if (!field.indexes.includes(indexes[at])) field.indexes.push(indexes[at]);
          if (list === schema.fields) field.listedBy.push(indexes[at]);
        }
      }
    });
    return { fields: [...fields.values()], indexes };
  };
}
