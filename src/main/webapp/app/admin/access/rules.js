// A role as the console edits it, and in words.
import { someOf } from '../parts/format.js';

/**
 * @typedef {import('../types.js').Member} Member
 * @typedef {import('../types.js').RoleDefinition} RoleDefinition
 * @typedef {{field: string, way: 'Include' | 'Exclude', members: import('../types.js').Members}} Rule
 * @typedef {{index: string, rules: Rule[], hidden: string[]}} Entry
 * @typedef {{admin: boolean, entries: Entry[]}} RoleDraft
 */

export const EVERY_INDEX = '*';

/**
 * A filter with both lists becomes two rules, and one with neither excludes nothing. Both mean what they did, since a
 * row must pass all of a role's filters.
 * @param {import('../types.js').Filter} filter
 * @returns {Rule[]}
 */
function rulesOf({ Field: field, Include, Exclude }) {
  /** @type {Rule[]} */
  const rules = [];
  if (Include) rules.push({ field, way: 'Include', members: Include });
  if (Exclude || !Include) rules.push({ field, way: 'Exclude', members: Exclude ?? [] });
  return rules;
}

/** @param {RoleDefinition} definition @returns {RoleDraft} */
export function draftOf({ Admin, Indexes }) {
  const entries = Object.entries(Indexes).map(([index, entry]) => ({ index, rules: entry.Filters.flatMap(rulesOf), hidden: [...entry.HiddenFields] }));
  return { admin: Admin, entries };
}

/** @param {RoleDraft} draft @returns {RoleDefinition} */
export function definitionOf({ admin, entries }) {
  return {
    Admin: admin,
    Indexes: Object.fromEntries(entries.map(({ index, rules, hidden }) =>
      [index, { Filters: rules.map(({ field, way, members }) => ({ Field: field, [way]: members })), HiddenFields: hidden }])),
  };
}

/** @param {RoleDraft} draft */
export function usesAttributes({ admin, entries }) {
  return !admin && entries.some((entry) => entry.rules.some((rule) => !Array.isArray(rule.members)));
}

/** @param {Member} member */
export function memberLabel(member) {
  return member === null ? '(blank)' : String(member);
}

/** @param {Entry} entry @param {Entry[]} all */
export function entryTitle({ index }, all) {
  if (index !== EVERY_INDEX) return index;
  return all.length > 1 ? 'Every other index' : 'Every index';
}

/** What follows the field's name, up to any list of members. @param {Rule} rule */
export function ruleVerb({ way, members }) {
  const verb = way === 'Include' ? 'is' : 'is not';
  if (!Array.isArray(members)) return members.Attribute === '$name' ? `${verb} the caller’s name` : `${verb} in the caller’s attribute ${members.Attribute}`;
  if (members.length === 0) return way === 'Include' ? 'matches nothing, so no row is allowed' : 'may be anything';
  return verb;
}

/** @param {Entry} entry */
export function entrySummary({ rules, hidden }) {
  const rows = rules.map((rule) => `${rule.field} ${ruleVerb(rule)} ${Array.isArray(rule.members) ? someOf(rule.members.map(memberLabel)) : ''}`.trim());
  return [...(rows.length ? rows : ['All rows']), ...(hidden.length ? [`hides ${someOf(hidden)}`] : [])].join(' · ');
}
