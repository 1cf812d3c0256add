// The answers of the admin API, as docs/admin-indexes.md and docs/admin-access.md describe them.

/**
 * @typedef {object} Report
 * @property {string} trigger
 * @property {'waiting' | 'running' | 'loaded' | 'restored' | 'failed'} outcome
 * @property {string} started
 * @property {number} milliseconds
 * @property {number} rows
 * @property {number | null} progress
 * @property {Record<string, string>} detected
 * @property {string[]} warnings
 * @property {number} warningCount
 * @property {number} skippedRows
 * @property {string[]} skippedSamples
 * @property {string | null} error
 *
 * @typedef {object} Status
 * @property {string} name
 * @property {string} type
 * @property {'configuration' | 'api'} origin
 * @property {'load' | 'live'} mode
 * @property {'loading' | 'ready' | 'stale' | 'failed'} state
 * @property {string | null} version
 * @property {number | null} rows
 * @property {string | null} loadedAt
 * @property {string | null} nextLoad
 * @property {string | null} error
 * @property {string[]} ruleProblems
 * @property {Report | null} running
 * @property {Report | null} lastLoad
 *
 * @typedef {{indexes: Status[], pending: {name: string, load: Report}[]}} IndexList
 * @typedef {{name: string, type: string, caption: string, hidden: boolean}} Column
 * @typedef {{type: string, upload?: string, connection?: string, settings: Record<string, unknown>}} Definition
 * @typedef {Status & {definition: Definition, columns: Column[], history: Report[]}} Details
 * @typedef {{columns: Column[], rows: (string | null)[][], complete: boolean, report: Report}} Preview
 *
 * @typedef {object} Parsers
 * @property {{origin: string, parserTypes: string[], serverFilters: string[], drivers: string[], problems: string[]}[]} plugins
 * @property {{type: string, builtIn: boolean, keys: string[]}[]} types
 * @property {{folders: string[], addresses: string[], connections: string[], uploadBytes: number}} sources
 * @property {string[]} [reloading]
 *
 * @typedef {string | number | boolean | null} Member
 * @typedef {Member[] | {Attribute: string}} Members
 * @typedef {{Field: string, Include?: Members, Exclude?: Members}} Filter
 * @typedef {{Admin: boolean, Indexes: Record<string, {Filters: Filter[], HiddenFields: string[]}>}} RoleDefinition
 * @typedef {{name: string, readOnly: boolean, definition: RoleDefinition, problems: string[]}} Role
 *
 * @typedef {object} Holder a user or a token
 * @property {string} name
 * @property {string[]} roles
 * @property {Record<string, Member | Member[]>} attributes
 * @property {string | null} created
 * @property {string | null} expires
 * @property {boolean} expired
 * @property {boolean} readOnly
 *
 * @typedef {{id: number, time: string, kind: 'change' | 'denial', actor: string, action: string, subject: string, detail: string, count: number}} AuditEntry
 */

export {};
