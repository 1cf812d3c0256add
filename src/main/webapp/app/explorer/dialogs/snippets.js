// Code that shows the same data in other programs.
import { apiAddress, path, root, session } from '../../shared/api.js';
import { button, copyText, segmented } from '../../shared/controls.js';
import { openDialog } from '../../shared/dialog.js';
import { h } from '../../shared/dom.js';
import { activeMeasures, pivotRequest } from '../model/report.js';

/** @typedef {import('../workspace.js').Workspace} Workspace @typedef {{note: string, code: string}} Snippet */

const ORIGINS = 'If Security.CORS.AllowOrigin lists origins, your page’s must be among them.';
/** @type {Record<string, string>} */
const GRID_FUNCTIONS = { sum: 'sum', average: 'avg', count: 'count', min: 'min', max: 'max', first: 'first', last: 'last' };

/** A value as a script, which cannot end the element that it is pasted into. @param {unknown} value */
function literal(value) {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

/** @param {string} text */
function shellWord(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The fields of an axis that other protocols know: those that the index declares. @param {Workspace} workspace @param {'rows' | 'columns'} side */
function declared({ catalog, slice }, side) {
  return [...new Set(slice[side].map((item) => catalog.levels(item)[0].name).map((name) => (catalog.declared.has(name) ? name : catalog.dateOf.get(name)?.name ?? name)))];
}

/** @param {Workspace} workspace @param {string | undefined} token @returns {Snippet} */
function flexmonster(workspace, token) {
  const measures = activeMeasures(workspace.slice).filter(({ uniqueName }) => workspace.catalog.declared.has(uniqueName));
  /** @param {'rows' | 'columns'} side */
  const axis = (side) => literal(declared(workspace, side).map((uniqueName) => ({ uniqueName })));
  return {
    note: `It starts with this pivot’s fields, without its filters. Flexmonster needs its own licence. ${ORIGINS}`,
    code: `new Flexmonster({
  container: "#pivot",
  toolbar: true,
  report: {
    dataSource: {
      type: "api",
      url: ${literal(apiAddress('flexmonster'))},
      index: ${literal(workspace.index)},${token ? `\n      requestHeaders: { UserToken: ${literal(token)} },` : ''}
    },
    slice: {
      rows: ${axis('rows')},
      columns: ${axis('columns')},
      measures: ${literal(measures.map(({ uniqueName, aggregation }) => ({ uniqueName, aggregation })))},
    },
  },
});`,
  };
}

/** @param {Workspace} workspace @param {string | undefined} token @returns {Snippet} */
function agGrid(workspace, token) {
  const columns = new Map([
    ...activeMeasures(workspace.slice).filter(({ uniqueName, aggregation = '' }) => workspace.catalog.declared.has(uniqueName) && GRID_FUNCTIONS[aggregation])
      .map(({ uniqueName, aggregation = '' }) => /** @type {const} */ ([uniqueName, `aggFunc: ${literal(GRID_FUNCTIONS[aggregation])}`])),
    ...declared(workspace, 'rows').map((name) => /** @type {const} */ ([name, 'rowGroup: true'])),
  ]);
  return {
    note: `This works with the free edition. With AG Grid Enterprise, leave out rowModelType and add the columns to get this grouping. ${ORIGINS}`,
    code: `<div id="grid" style="height: 90vh"></div>
<script src="ag-grid-community.min.js"></script>
<script type="module">
  import { pintleGridOptions } from ${literal(new URL('clients/ag-grid.js', root).href)};

  const options = await pintleGridOptions({
    index: ${literal(workspace.index)},${token ? `\n    token: ${literal(token)},` : ''}
    // columns: { ${[...columns].map(([name, setting]) => `${literal(name)}: { ${setting} }`).join(', ').replace(/[\u2028\u2029]/g, ' ')} },
  }, { rowModelType: "infinite" });
  agGrid.createGrid(document.querySelector("#grid"), options);
</script>`,
  };
}

/** @param {Workspace} workspace @returns {Snippet} */
function connectReport({ index, context: { me, viewAs } }) {
  const roles = me.open ? [] : viewAs?.roles ?? (me.admin ? ['YOUR_ROLE'] : me.roles);
  return {
    note: 'ConnectReport calls Pintle from its own server, over HTTPS. The key in the address is its secret, so make it long and random.',
    code: `1. Add this to pintle.json, set CR_KEY, and restart Pintle:

   "ConnectReport": {
     "Key": "\${env:CR_KEY}",
     "Users": { "YOUR_USER": ${JSON.stringify(roles)} }
   }

2. In ConnectReport, add a Web Connector with this base URL:

   ${apiAddress('connectreport/YOUR_CR_KEY')}

3. In a template, choose the table ${JSON.stringify(index)}.`,
  };
}

/** @param {Workspace} workspace @param {string | undefined} token @returns {Snippet} */
function curl({ index, report }, token) {
  const isFlat = report.view === 'records';
  const body = { ...pivotRequest(report), ...(isFlat && report.records), window: { limit: 100 } };
  /** Leaves out what says nothing. An empty list of members does say something. @param {string} key @param {any} value @returns {unknown} */
  const brief = (key, value) => {
    if (typeof value !== 'object' || value === null || key === 'members' || key === 'tuple' || key === '') return value;
    return Object.entries(value).some(([name, part]) => brief(name, part) !== undefined) ? value : undefined;
  };
  const json = JSON.stringify(body, brief).replace(/"(?:[^"\\]|\\.)*":?/g, (part) =>
    (/^"(reportFilters|measures|expands|drills|sorting|formats|window)":$/.test(part) ? `\n    ${part}` : part));
  return {
    note: `The first 100 rows of exactly this ${isFlat ? 'flat view' : 'pivot'}, as JSON. Leave out the window to get them all.`,
    code: [`curl ${shellWord(apiAddress(path`indexes/${index}/${isFlat ? 'records' : 'pivot'}`))}`, token && `-H ${shellWord(`UserToken: ${token}`)}`,
      "-H 'Content-Type: application/json'", `-d ${shellWord(json)}`].filter(Boolean).join(' \\\n  '),
  };
}

const SNIPPETS = { Flexmonster: flexmonster, 'AG Grid': agGrid, ConnectReport: connectReport, curl };

/** @param {Workspace} workspace */
export function openSnippets(workspace) {
  const { me, ways } = workspace.context;
  // Only a demo's token, which is public, is ever written out.
  const token = me.open || me.kind === 'anonymous' ? undefined : ways.demoTokens.find((demo) => demo.token === session.token)?.token ?? 'YOUR_TOKEN';
  const note = h('p', { class: 'muted snippet-note' });
  const code = h('pre', { class: 'code snippet', tabindex: 0, role: 'region', 'aria-label': 'Snippet' });
  /** @param {keyof typeof SNIPPETS} name */
  function show(name) {
    const snippet = SNIPPETS[name](workspace, token);
    note.textContent = snippet.note;
    code.textContent = snippet.code;
  }
  const names = /** @type {(keyof typeof SNIPPETS)[]} */ (Object.keys(SNIPPETS));
  show(names[0]);
  openDialog({
    title: 'Use this in your app',
    size: 'wide',
    body: [segmented('Program', names.map((value) => ({ value, label: value })), names[0], show), note, code],
    footer: button('Copy', { icon: 'copy', kind: 'primary', onclick: () => copyText(code.textContent ?? '') }),
  });
}
