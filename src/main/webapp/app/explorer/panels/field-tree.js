// Arranges what an index offers as a tree of folders, hierarchies, dates and fields.
import { isDate, isNumber } from '../model/catalog.js';
import { ROW_COUNT } from '../model/report.js';

/**
 * @typedef {object} FieldNode
 * @property {string} key
 * @property {string} label
 * @property {import('../../shared/icons.js').IconName} picture
 * @property {import('./placing.js').Movable} [movable] absent for a folder
 * @property {FieldNode[]} children
 */

/** @param {import('../workspace.js').Workspace} workspace @returns {FieldNode[]} */
export function fieldTree({ catalog, slice }) {
  /** @type {FieldNode[]} */
  const top = [];

  /** @param {string} folder @param {FieldNode} node */
  function file(folder, node) {
    let [level, key] = [top, 'folder'];
    for (const label of folder.split('/').filter(Boolean)) {
      key += `/${label}`;
      if (!level.some((each) => each.key === key)) level.push({ key, label, picture: 'folder', children: [] });
      level = level.find((each) => each.key === key)?.children ?? level;
    }
    level.push(node);
  }

  /** @param {import('../model/catalog.js').Field} field @param {string} [parent] @returns {FieldNode} */
  const fieldNode = (field, parent = '') => ({
    key: `${parent}field ${field.name}`, label: field.caption, children: [],
    picture: isDate(field) || catalog.dateOf.has(field.name) ? 'calendar' : isNumber(field) ? 'number' : field.type === 'boolean' ? 'check' : 'text',
    movable: { item: catalog.fieldItem(field.name), measure: catalog.usualMeasure(field.name) },
  });
  /** @param {import('../model/catalog.js').Hierarchy} hierarchy @returns {FieldNode} */
  const hierarchyNode = ({ name, caption }) => ({ key: `hierarchy ${name}`, label: caption, picture: 'hierarchy', movable: { item: { uniqueName: name } }, children: [] });
  /** @param {string} label @param {import('../model/report.js').Measure} measure @returns {FieldNode} */
  const measureNode = (label, measure) => ({
    key: `measure ${measure.uniqueName}`, label, picture: measure.formula === undefined ? 'sum' : 'formula', movable: { measure }, children: [],
  });

  const hierarchies = [...catalog.hierarchies.values()];
  const declared = hierarchies.filter(({ name }) => !catalog.dateOf.has(name));
  const fields = [...catalog.fields.values()];
  for (const hierarchy of declared) {
    file(hierarchy.folder, { ...hierarchyNode(hierarchy), children: hierarchy.levels.map((name) => fieldNode(catalog.field(name), hierarchy.name)) });
  }
  for (const field of fields.filter(({ name }) => !catalog.dateOf.has(name))) {
    /** @param {{name: string}} part */
    const isPart = ({ name }) => catalog.dateOf.get(name) === field;
    const children = isDate(field) ? [...hierarchies.filter(isPart).map(hierarchyNode), ...fields.filter(isPart).map((part) => fieldNode(part))] : [];
    if (children.length || !declared.some(({ levels }) => levels.includes(field.name))) file(field.folder, { ...fieldNode(field), children });
  }
  catalog.measures.forEach(({ name, caption, folder }) => file(folder, measureNode(caption, { uniqueName: name, aggregation: 'none' })));
  top.push(measureNode('Number of rows', ROW_COUNT));
  top.push(...slice.measures.filter(({ formula }) => formula !== undefined).map((measure) => measureNode(catalog.measureCaption(measure), measure)));
  return top;
}
