// Says in a few words what a filter keeps.
import { memberText } from './numbers.js';
import { refersTo } from './report.js';

/** @type {Record<string, string>} */
export const CONDITIONS = {
  equal: 'is', not_equal: 'is not', contain: 'contains', not_contain: 'does not contain', begin: 'starts with',
  not_begin: 'does not start with', end: 'ends with', not_end: 'does not end with', greater: 'is above', greater_equal: 'is at least',
  less: 'is below', less_equal: 'is at most', between: 'is between', not_between: 'is not between',
};

/** @type {Record<string, string>} */
export const DATE_CONDITIONS = { greater: 'is after', greater_equal: 'is on or after', less: 'is before', less_equal: 'is on or before' };

/**
 * @param {import('./catalog.js').Catalog} catalog
 * @param {import('./report.js').Slice} slice
 * @param {import('./report.js').AxisItem} item
 */
export function filterText(catalog, slice, item) {
  const levels = catalog.levels(item);
  return (item.filter ?? []).map((filter) => {
    const level = levels.find(({ name }) => name === filter.level) ?? levels[0];
    const reference = filter.measure;
    const measure = reference && catalog.measureCaption(slice.measures.find((each) => refersTo(reference, each)) ?? reference);
    const parts = [];
    if (filter.members) {
      const { members, negation } = filter;
      const listed = members.length > 3 ? `${members.length} members` : members.map((path) => path.map((member) => memberText(member, level)).join(' › ')).join(', ');
      parts.push(negation ? (listed ? `not ${listed}` : 'all') : listed || 'none');
    }
    for (const [condition, operand] of Object.entries(filter.query ?? {})) {
      const wording = (!measure && level.type.startsWith('date') && DATE_CONDITIONS[condition]) || CONDITIONS[condition] || condition;
      const test = condition === 'blank' ? (operand ? 'is blank' : 'is not blank') : `${wording} ${[operand].flat().join(' and ')}`;
      parts.push(measure ? `${measure} ${test}` : test);
    }
    if (filter.quantity !== undefined) parts.push(`${filter.type} ${filter.quantity} by ${measure}`);
    return (level === levels[0] || filter.members ? '' : `${level.caption} `) + parts.join(', ');
  }).join('; ');
}
