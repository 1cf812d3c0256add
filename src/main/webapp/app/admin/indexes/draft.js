// An index's definition while it is edited. What the form has no control for is kept as it is.

/**
 * @typedef {import('../types.js').Definition} Definition
 * @typedef {Record<string, unknown>} Entry what a mapping says of one column
 */

export class Draft {
  /** @param {Definition} definition */
  constructor({ type, upload, connection, settings }) {
    this.type = type;
    this.upload = upload;
    this.connection = connection;
    this.settings = new Map(Object.entries(settings));
  }

  /** The keys of settings ignore case. @param {string} key */
  #spelling(key) {
    return [...this.settings.keys()].find((each) => each.toLowerCase() === key.toLowerCase()) ?? key;
  }

  /** @param {string} key */
  get(key) {
    return this.settings.get(this.#spelling(key));
  }

  /** @param {string} key */
  text(key) {
    return String(this.get(key) ?? '');
  }

  /** @param {string} key @param {unknown} value undefined to take the setting away */
  set(key, value) {
    if (value === undefined) this.settings.delete(this.#spelling(key));
    else this.settings.set(this.#spelling(key), value);
  }

  /** The settings that have none of these keys. @param {string[]} keys */
  apartFrom(keys) {
    const known = new Set(keys.map((key) => key.toLowerCase()));
    return [...this.settings].filter(([key]) => !known.has(key.toLowerCase()));
  }

  /** Drops the settings that the new type would refuse. @param {import('../types.js').Parsers['types'][number]} parser */
  retype({ type, builtIn, keys }) {
    if (type !== this.type && builtIn) this.apartFrom(keys).forEach(([key]) => this.settings.delete(key));
    this.type = type;
  }

  /** @returns {Map<string, Entry>} by column */
  mapping() {
    return new Map(Object.entries(this.get('Mapping') ?? {}).map(([column, entry]) => [column, typeof entry === 'string' ? { type: entry } : entry ?? {}]));
  }

  /** @param {string} column @param {Entry | null} change in which undefined takes a property away; null takes all away */
  correct(column, change) {
    const mapping = this.mapping();
    const properties = change ? Object.entries({ ...mapping.get(column), ...change }).filter(([, value]) => value !== undefined) : [];
    // Beside "*", even an empty entry has a meaning: the column is not one of "all the others".
    if (properties.length || (change && mapping.has('*'))) mapping.set(column, Object.fromEntries(properties));
    else mapping.delete(column);
    this.set('Mapping', mapping.size ? Object.fromEntries(mapping) : undefined);
  }

  /** @returns {Definition} */
  toJSON() {
    return { type: this.type, upload: this.upload, connection: this.connection, settings: Object.fromEntries(this.settings) };
  }
}
