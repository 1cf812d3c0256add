// Connects AG Grid to a Pintle index. It imports nothing, so the page brings its own edition of the grid.

/** @import { ColDef, ColGroupDef, GridApi, GridOptions, ValueFormatterParams } from 'ag-grid-community' */

/**
 * @typedef {object} Settings
 * @property {string} index
 * @property {string | URL} [server] Pintle's address; by default the one that served this module
 * @property {string | (() => string | undefined | Promise<string | undefined>)} [token] a function is asked each time
 * @property {RequestCredentials} [credentials] as for `fetch`
 * @property {Record<string, ColDef>} [columns] changes to the ready column definitions, by field
 * @property {string | string[]} [hierarchy] shows a hierarchy, or a list of fields, as tree data
 * @property {string} [timeZone] where "today" is; by default the browser's
 * @property {number} [firstDayOfWeek] 1 for Monday to 7 for Sunday; by default the browser's
 * @property {(error: PintleError) => void} [onError] replaces the message in the grid
 */

/**
 * @typedef {object} Description the answer of /columns
 * @property {ColDef[]} columnDefs
 * @property {'key' | 'version' | 'none'} rowIds
 */

/** @typedef {Record<string, any>} Body */

const ID = 'pintle:id';
const KEY = 'pintle:key';
const CHILD_COUNT = 'pintle:childCount';
/** The symbol for a unit separator, which data hardly ever holds. */
const SEPARATOR = '\u241f';
const GRID_FUNCTIONS = ['sum', 'avg', 'min', 'max', 'count', 'first', 'last'];
const COUNTS = ['count', 'countrows', 'countvalues', 'distinctcount'];
const GROUPING_KEYS = ['enableRowGroup', 'enablePivot', 'enableValue', 'allowedAggFuncs', 'defaultAggFunc'];
const FILTER_FLAGS = [
  'caseSensitive',
  'inRangeInclusive',
  'includeBlanksInEquals',
  'includeBlanksInNotEqual',
  'includeBlanksInLessThan',
  'includeBlanksInGreaterThan',
  'includeBlanksInRange',
];
/** @type {Record<string, string[] | undefined>} */
const NATURAL_ORDERS = {
  month: 'January February March April May June July August September October November December'.split(' '),
  weekday: 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' '),
};

/** @type {WeakMap<object, Connection>} by datasource */
const connections = new WeakMap();

/** A request that failed. `code` is the server's, or UNREACHABLE where no answer of Pintle's came. */
export class PintleError extends Error {
  /** @param {string} code @param {string} message @param {number} status 0 if there was no answer */
  constructor(code, message, status) {
    super(message);
    this.name = 'PintleError';
    this.code = code;
    this.status = status;
  }
}

/**
 * The options for `createGrid`: the page's own, with columns, a datasource and row ids added.
 * It rejects with a {@link PintleError} if the index cannot be read.
 *
 * @param {Settings} settings
 * @param {GridOptions} [own] `rowModelType` is 'serverSide' unless it is set to 'infinite' here
 * @returns {Promise<GridOptions>}
 */
export async function pintleGridOptions(settings, own = {}) {
  const rowModelType = own.rowModelType ?? 'serverSide';
  if (rowModelType !== 'serverSide' && rowModelType !== 'infinite') {
    throw new TypeError(`Pintle serves the row models 'serverSide' and 'infinite', not '${rowModelType}'.`);
  }
  if (rowModelType === 'infinite' && settings.hierarchy) {
    throw new TypeError("Tree data needs the row model 'serverSide'.");
  }
  const connection = new Connection(settings, own.serverSidePivotResultFieldSeparator ?? SEPARATOR);
  const description = await connection.describe();
  return {
    // Fields such as "Date.Year" are flat properties.
    suppressFieldDotNotation: true,
    ...(description.rowIds === 'none' ? {} : { getRowId: ({ data }) => data[ID] }),
    ...(own.noRowsOverlayComponent ? {} : { noRowsOverlayComponent: messageOverlay(connection) }),
    ...own,
    rowModelType,
    columnDefs: columnDefinitions(connection, description.columnDefs, own),
    ...(rowModelType === 'infinite' ? infiniteOptions(connection) : serverSideOptions(connection, description, own)),
  };
}

/**
 * A page of the selected records, loaded or not, with their count and the value columns' aggregates.
 *
 * @param {GridApi} api
 * @param {Body} [more] replaces properties of the request, such as `startRow`, `endRow` (100) and `valueCols`
 * @returns {Promise<{rowData: Body[], rowCount: number, aggregates: Body}>}
 */
export async function getSelection(api, more = {}) {
  return (await sendSelection(api, { endRow: (more.startRow ?? 0) + 100, ...more })).json();
}

/**
 * All the selected records as a CSV file.
 *
 * @param {GridApi} api
 * @param {Body} [more] replaces properties of the request, such as `columns`
 * @returns {Promise<Blob>}
 */
export async function getSelectionCsv(api, more = {}) {
  return (await sendSelection(api, { ...more, format: 'csv' })).blob();
}

/** One grid's line to the server. */
class Connection {
  /** @param {Settings} settings @param {string} separator */
  constructor(settings, separator) {
    this.settings = settings;
    this.separator = separator;
    const server = String(settings.server ?? new URL('..', import.meta.url)).replace(/\/$/, '');
    this.address = `${server}/api/ag-grid/${encodeURIComponent(settings.index)}/`;
    /** @type {Description} */
    this.description = { columnDefs: [], rowIds: 'none' };
    /** @type {Set<string>} the versions of the index that rows have come from */
    this.versions = new Set();
    /** @type {Body} the grouping, filter and sort of the latest request */
    this.view = {};
    /** @type {string | undefined} the error that the grid shows */
    this.message = undefined;
  }

  async describe() {
    this.description = await (await this.send('columns')).json();
    return this.description;
  }

  /** @param {string} route @param {Body} [body] */
  async send(route, body) {
    const { token, credentials } = this.settings;
    const secret = typeof token === 'function' ? await token() : token;
    const response = await fetch(this.address + route, {
      method: body ? 'POST' : 'GET',
      credentials,
      headers: { ...(body && { 'Content-Type': 'application/json' }), ...(secret && { UserToken: secret }) },
      body: body && JSON.stringify(body),
    }).catch(() => {
      throw new PintleError('UNREACHABLE', `${this.address} does not answer, or does not allow this page's origin.`, 0);
    });
    if (!response.ok) {
      const error = await response.json().catch(() => null);
      const message = error?.message ?? `${this.address} answered with the status ${response.status}.`;
      throw new PintleError(error?.code ?? 'UNREACHABLE', message, response.status);
    }
    return response;
  }

  /**
   * Loads one block, and calls exactly one of the two callbacks.
   *
   * @param {GridApi} api @param {Body} request @param {(answer: any) => void} succeed @param {() => void} fail
   */
  async load(api, request, succeed, fail) {
    let answer;
    try {
      const { startRow, endRow, groupKeys, needsGrandTotal, ...view } = request;
      this.view = withoutStaleResults(view, this.separator, this.fields());
      const body = { ...this.view, ...this.extras(api), startRow, endRow, groupKeys, needsGrandTotal };
      answer = await (await this.send('rows', body)).json();
    } catch (error) {
      fail();
      this.report(api, error);
      return;
    }
    if (!api.isDestroyed()) {
      if (this.message !== undefined) {
        this.message = undefined;
        api.hideOverlay();
      }
      succeed(answer);
      this.follow(api, answer.version);
    }
  }

  /** Blocks from two versions of an index must not stand side by side. @param {GridApi} api @param {string} version */
  follow(api, version) {
    const replaced = this.versions.size > 0 && !this.versions.has(version);
    this.versions.add(version);
    if (!replaced) {
      return;
    }
    if (this.description.rowIds !== 'key' && api.getGridOption('rowSelection')) {
      api.deselectAll();
    }
    if (api.getGridOption('rowModelType') === 'infinite') {
      api.purgeInfiniteCache();
    } else {
      api.refreshServerSide({ purge: true });
    }
  }

  /** @param {GridApi} api @param {unknown} thrown */
  report(api, thrown) {
    const error = thrown instanceof PintleError ? thrown : new PintleError('UNREACHABLE', String(thrown), 0);
    if (this.settings.onError) {
      this.settings.onError(error);
    } else {
      console.error(error);
      if (!api.isDestroyed() && error.message !== this.message) {
        this.message = error.message;
        api.hideOverlay();
        api.showNoRowsOverlay();
      }
    }
  }

  fields() {
    return new Set(this.description.columnDefs.map((column) => column.field));
  }

  /** What the server needs to know and the grid does not send. @param {GridApi} api */
  extras(api) {
    const fields = this.fields();
    const columns = (api.getColumns() ?? []).filter((column) => fields.has(column.getColDef().field));
    /** @type {any} */
    const locale = new Intl.Locale(navigator.language);
    return {
      hierarchy: this.settings.hierarchy,
      pivotResultFieldSeparator: this.separator,
      timeZone: this.settings.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
      firstDayOfWeek: this.settings.firstDayOfWeek ?? (locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay,
      columnOptions: Object.fromEntries(
        columns.map((column) => {
          const { field, filterParams } = column.getColDef();
          const filters = filterParams?.filters?.map((/** @type {Body} */ part) => flagsOf(part.filterParams));
          return [column.getColId(), { field, ...flagsOf(filterParams), filters }];
        }),
      ),
    };
  }
}

/** @param {Body | undefined} filterParams */
function flagsOf(filterParams) {
  return Object.fromEntries(FILTER_FLAGS.map((flag) => [flag, filterParams?.[flag]]));
}

/**
 * Leaves out filters on the result columns of an earlier pivot, which the grid keeps until it gets new ones.
 *
 * @param {Body} view @param {string} separator @param {Set<string | undefined>} fields
 */
function withoutStaleResults(view, separator, fields) {
  if (!view.pivotMode) {
    return view;
  }
  /** @type {{id: string}[]} */
  const values = view.valueCols;
  const known = new Set([...fields, ...[...values, ...view.rowGroupCols, ...view.pivotCols].map(({ id }) => id)]);
  const current = (/** @type {string} */ id) => {
    const parts = id.split(separator).map(unescapeKey);
    const isResult = parts.length > 1 && !known.has(id) && !id.startsWith('ag-Grid-') && known.has(parts.at(-1));
    return !isResult || (parts.length === view.pivotCols.length + 1 && values.some(({ id }) => id === parts.at(-1)));
  };
  const filters = view.filterModel && Object.entries(view.filterModel).filter(([id]) => current(id));
  return { ...view, filterModel: filters && Object.fromEntries(filters) };
}

/** @param {string} part of a pivot result column's name */
function unescapeKey(part) {
  return part.replace(/(%[0-9A-F]{2})+/g, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (digits) => parseInt(digits, 16))),
  );
}

/** @param {Connection} connection @returns {GridOptions} */
function infiniteOptions(connection) {
  /** @type {GridOptions['datasource']} */
  const datasource = {
    getRows({ api, startRow, endRow, sortModel, filterModel, successCallback, failCallback }) {
      const request = { startRow, endRow, sortModel, filterModel };
      connection.load(api, request, (answer) => successCallback(answer.rowData, answer.rowCount), failCallback);
    },
  };
  connections.set(datasource, connection);
  return { datasource };
}

/** @param {Connection} connection @param {Description} description @param {GridOptions} own @returns {GridOptions} */
function serverSideOptions(connection, description, own) {
  /** @type {GridOptions['serverSideDatasource']} */
  const serverSideDatasource = {
    getRows(params) {
      const request = { ...params.request, needsGrandTotal: params.needsGrandTotal };
      connection.load(params.api, request, (answer) => params.success(answer), () => params.fail());
    },
  };
  connections.set(serverSideDatasource, connection);
  const functions = description.columnDefs
    .flatMap((column) => column.allowedAggFuncs ?? [])
    .filter((name) => !GRID_FUNCTIONS.includes(name));
  return {
    serverSideDatasource,
    serverSidePivotResultFieldSeparator: connection.separator,
    getChildCount: own.getChildCount ?? ((data) => data?.[CHILD_COUNT]),
    // The grid offers only functions that are registered, though it never calls one in this row model.
    aggFuncs: { ...Object.fromEntries(functions.map((name) => [name, () => null])), ...own.aggFuncs },
    processPivotResultColGroupDef(group) {
      group.headerName = unescapeKey(group.headerName ?? '') || (own.localeText?.blanks ?? '(Blanks)');
      own.processPivotResultColGroupDef?.(group);
    },
    ...(connection.settings.hierarchy && {
      treeData: true,
      isServerSideGroup: (data) => KEY in data,
      getServerSideGroupKey: (data) => data[KEY] ?? data[ID],
      autoGroupColumnDef: { field: KEY, ...own.autoGroupColumnDef },
    }),
  };
}

/**
 * The page's column definitions, each completed from the server's for its field; or else all the server's.
 *
 * @param {Connection} connection @param {ColDef[]} served @param {GridOptions} own
 */
function columnDefinitions(connection, served, own) {
  const infinite = own.rowModelType === 'infinite';
  const usable = served.filter((column) => !infinite || column.context.pintle.kind !== 'measure');
  const unwanted = [
    ...(infinite ? [...GROUPING_KEYS, 'pivotComparator'] : []),
    ...(own.columnDefs ? ['initialHide'] : []),
    ...Object.keys(own.defaultColDef ?? {}).filter((key) => key !== 'filterParams' && key !== 'context'),
    'colId',
  ];
  const seen = new Set();
  /** @param {ColDef | ColGroupDef} column @returns {ColDef | ColGroupDef} */
  const complete = (column) => {
    if ('children' in column) {
      return { ...column, children: column.children.map(complete) };
    }
    const ready = usable.find(({ field }) => field === column.field);
    if (!ready?.field) {
      return column;
    }
    const { field } = ready;
    const changes = connection.settings.columns ?? {};
    const chosen = { ...(Object.hasOwn(changes, field) ? changes[field] : {}), ...column };
    const base = Object.entries({ ...ready, ...presentation(ready) }).filter(([key]) => !unwanted.includes(key));
    /** @type {ColDef} */
    const merged = { ...Object.fromEntries(base), ...chosen };
    if (merged.filter === ready.filter && ready.filterParams) {
      merged.filterParams = { ...ready.filterParams, ...chosen.filterParams };
    } else if (!chosen.filterParams) {
      delete merged.filterParams;
    }
    if (seen.has(field) || (chosen.colId ?? field) !== field) {
      // Where two columns aggregate one field, each finds its own value under its id.
      merged.valueGetter ??= ({ data, column }) => data?.[column.getColId() in data ? column.getColId() : field];
    }
    seen.add(field);
    return withChoices(merged, merged.filter ?? own.defaultColDef?.filter, connection, field);
  };
  return (own.columnDefs ?? usable.map(({ field }) => ({ field }))).map(complete);
}

/** How a column's values are shown, and how its pivot headers are ordered. @param {ColDef} column @returns {ColDef} */
function presentation(column) {
  const { kind } = column.context.pintle;
  const names = NATURAL_ORDERS[kind];
  const numeric = column.cellDataType === 'number' || column.cellDataType === 'bigint';
  const rank = (/** @type {string} */ key) => (names ? names.indexOf(key) : parseFloat(key));
  const place = (/** @type {string} */ key) => (Number.isNaN(rank(key)) ? -Number.MAX_VALUE : rank(key));
  return {
    // The grid's own formatters call a blank group, a count of dates or an integer sent as text invalid.
    valueFormatter: (params) => (kind === 'duration' && !isCount(params) ? duration(params.value) : text(params.value)),
    ...((names || numeric) && { pivotComparator: (one, other) => place(one) - place(other) }),
  };
}

/** @param {ValueFormatterParams} params */
function isCount({ data, column, colDef }) {
  return data?.[CHILD_COUNT] !== undefined && COUNTS.includes(String((colDef.pivotValueColumn ?? column).getAggFunc()));
}

/** @param {unknown} value */
function text(value) {
  return String(value ?? '');
}

/** Seconds as h:mm:ss, to the millisecond. @param {unknown} value */
function duration(value) {
  if (typeof value !== 'number') {
    return text(value);
  }
  const milliseconds = Math.round(Math.abs(value) * 1000);
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23).replace(/\.?0{1,3}$/, '');
  return `${value < 0 ? '-' : ''}${Math.floor(milliseconds / 3_600_000)}:${rest}`;
}

/**
 * Gives a set filter, alone or in a multi filter, its choices from the server.
 *
 * @template {{filterParams?: any}} T
 * @param {T} holder @param {unknown} filter @param {Connection} connection @param {string} field
 * @returns {T}
 */
function withChoices(holder, filter, connection, field) {
  if (filter === 'agMultiColumnFilter') {
    /** @type {Body[]} */
    const parts = holder.filterParams?.filters ?? [{ filter: 'agTextColumnFilter' }, { filter: 'agSetColumnFilter' }];
    const filters = parts.map((part) => withChoices(part, part.filter, connection, field));
    return { ...holder, filterParams: { ...holder.filterParams, filters } };
  }
  if (filter !== 'agSetColumnFilter' || holder.filterParams?.values) {
    return holder;
  }
  const values = async (/** @type {{api: GridApi, success: (values: unknown[]) => void}} */ params) => {
    let choices = [];
    try {
      choices = (await (await connection.send('values', { colId: field })).json()).values;
    } catch (error) {
      connection.report(params.api, error);
    }
    params.success(choices);
  };
  return { ...holder, filterParams: { suppressSorting: true, ...holder.filterParams, values } };
}

/** The overlay for no rows, which unlike the grid's others leaves the headers usable. @param {Connection} connection */
function messageOverlay(connection) {
  return class {
    element = document.createElement('span');

    /** @param {{api: GridApi}} params */
    init({ api }) {
      this.element.className = 'ag-overlay-no-rows-center';
      this.element.role = connection.message === undefined ? 'status' : 'alert';
      this.element.textContent = connection.message ?? api.getGridOption('localeText')?.noRowsToShow ?? 'No rows';
    }

    getGui() {
      return this.element;
    }
  };
}

/** @param {GridApi} api @param {Body} more */
function sendSelection(api, more) {
  const infinite = api.getGridOption('rowModelType') === 'infinite';
  const connection = connections.get(api.getGridOption(infinite ? 'datasource' : 'serverSideDatasource') ?? {});
  if (!connection) {
    throw new TypeError('This grid was not made with pintleGridOptions.');
  }
  const selectionState = infinite
    ? { selectAll: false, toggledNodes: api.getSelectedNodes().map((node) => node.id) }
    : api.getServerSideSelectionState();
  /** @type {any} */
  const rowSelection = api.getGridOption('rowSelection');
  const onlyFiltered = rowSelection?.groupSelects !== 'descendants';
  return connection.send('selection', {
    ...connection.view,
    ...connection.extras(api),
    selectionState,
    onlyFiltered,
    ...more,
  });
}
