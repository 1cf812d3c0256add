// What users and tokens have in common: roles and attributes.
import { button, checkbox, iconButton, input } from '../../shared/controls.js';
import { h, uniqueId } from '../../shared/dom.js';
import { mistake } from '../parts/form.js';
import { someOf } from '../parts/format.js';
import { address, badge, chip, chips } from '../parts/layout.js';

/**
 * @typedef {import('../types.js').Holder} Holder
 * @typedef {import('../types.js').Member} Member
 */

/** @param {Holder} holder */
export function rolesCell({ roles, attributes }) {
  return chips([
    ...roles.map((role) => h('a', { class: 'admin-chip', href: address('roles', role) }, h('span', { class: 'truncate' }, role))),
    ...Object.entries(attributes).map(([name, values]) => chip(`${name} = ${someOf([values].flat().map(String))}`)),
  ], 'None');
}

/** Opens the explorer as a holder's roles, with its name and attributes. @param {import('../../main.js').Context} context @param {Holder} holder */
export function viewAsItem({ setViewAs }, { name, roles, attributes }) {
  const pairs = Object.entries({ ...attributes, $name: name }).filter(([, values]) => values !== null).flatMap(([key, values]) => {
    const all = [values].flat().map((value) => `${encodeURIComponent(key)}=${encodeURIComponent(value ?? '')}`);
    return all.length ? all : [encodeURIComponent(key)];
  });
  return { label: 'View as', icon: /** @type {const} */ ('eye'), disabled: roles.length === 0, action: () => setViewAs({ roles, attributes: pairs.join('&') }) };
}

/** @param {string} title @param {...import('../../shared/dom.js').Child} content */
function group(title, ...content) {
  const id = uniqueId();
  return h('div', { class: 'field', role: 'group', 'aria-labelledby': id }, h('span', { class: 'access-label', id }, title), ...content);
}

/** @param {import('../types.js').Role[]} roles @param {string[]} held */
export function rolesField(roles, held) {
  const chosen = new Set(held);
  const boxes = [...new Set([...roles.map((role) => role.name), ...held])].map((name) => checkbox(
    [h('span', { class: 'grow truncate' }, name), roles.some((role) => role.name === name && role.definition.Admin) && badge('Administrator', 'accent')],
    chosen.has(name), (checked) => (checked ? chosen.add(name) : chosen.delete(name))));
  return {
    element: group('Roles', boxes.length ? h('div', { class: 'picker-list access-roles' }, boxes) : h('p', { class: 'muted' }, 'There are none yet. ', h('a', { href: address('new-role') }, 'Add a role'), ' first.')),
    read() {
      if (chosen.size === 0) throw new Error('Choose at least one role.');
      return [...chosen];
    },
  };
}

/** One line for each value. A line that is not touched keeps its value exactly, even an empty list. @param {Holder['attributes']} attributes */
export function attributesField(attributes) {
  /** @type {Set<{name: HTMLInputElement, value: HTMLInputElement, saved?: Member[]}>} */
  const lines = new Set();
  const list = h('div', { class: 'admin-region access-attributes' });
  const add = button('Add an attribute', { icon: 'plus', kind: 'ghost small access-action', onclick: () => addLine('').name.focus() });
  let touched = false;

  /** @param {string} key @param {Member[]} [saved] one value, or none */
  function addLine(key, saved) {
    const line = {
      name: input({ value: key, placeholder: 'Name', 'aria-label': 'Attribute name' }),
      value: input({ value: saved?.join() ?? '', placeholder: saved?.length === 0 ? 'An empty list' : 'Value', 'aria-label': 'Attribute value' }),
      saved,
    };
    const remove = () => {
      touched = lines.delete(line);
      element.remove();
      add.focus();
    };
    const element = h('div', { class: 'row', oninput: () => (touched = true) }, line.name, line.value, iconButton('close', 'Remove the attribute', { onclick: remove }));
    line.value.addEventListener('input', () => (line.saved = undefined));
    lines.add(line);
    list.append(element);
    return line;
  }

  for (const [key, values] of Object.entries(attributes)) {
    const all = [values].flat();
    if (all.length === 0) addLine(key, []);
    all.forEach((value) => addLine(key, [value]));
  }
  return {
    element: group('Attributes', h('p', { class: 'hint' }, 'For roles whose filters take members from the caller. Repeat a name for several values.'), list, h('div', null, add)),
    /** Undefined if nothing was changed. */
    read() {
      /** @type {Map<string, Member[]>} */
      const all = new Map();
      for (const { name, value, saved } of lines) {
        const [key, text] = [name.value.trim(), value.value.trim()];
        if (!key && !text) continue;
        if (!key) throw mistake(name, 'Give each attribute a name.');
        if (!text && !saved) throw mistake(value, `Give the attribute ${key} a value, or remove it.`);
        all.set(key, [...(all.get(key) ?? []), ...(saved ?? [text])]);
      }
      return touched ? Object.fromEntries(all) : undefined;
    },
  };
}
