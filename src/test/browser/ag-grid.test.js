// The module with the real ag-grid-community. ClientModuleTest serves the index "orders".
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { launch, open, packageFile } from './browser.js';

const TOKEN = 'token-for-browser-0123456789';
const HTML = '<!doctype html><div id="grid" style="height: 400px; width: 2400px"></div><div id="other"></div>';

let browser;
let page;
let problems;

before(async () => {
  browser = await launch();
  ({ page, problems } = await open(browser, '/grid.html', { html: HTML, viewport: { width: 2500, height: 800 } }));
  await page.addScriptTag({ path: packageFile('ag-grid-community', 'dist/ag-grid-community.min.js') });
  page.on('console', (message) => message.type() === 'warning' && problems.push(message.text()));
  await page.evaluate(async (token) => {
    window.agGrid.enableDevValidations();
    window.pintle = await import('/clients/ag-grid.js');
    window.settings = { index: 'orders', token };
    window.show = async (settings, own) => {
      window.api?.destroy();
      const options = await window.pintle.pintleGridOptions(
        { ...window.settings, ...settings },
        { rowModelType: 'infinite', ...own },
      );
      window.api = window.agGrid.createGrid(document.querySelector('#grid'), options);
    };
  }, TOKEN);
});

after(() => browser?.close());

const cell = (row, column) => page.locator(`#grid [row-index="${row}"] [col-id="${column}"]`);
const shows = (row, column, text) => cell(row, column).getByText(text, { exact: true }).waitFor();
const counts = (rows) => page.waitForFunction((count) => window.api.getDisplayedRowCount() === count, rows);

test('shows permitted rows, scrolls, sorts and filters', async () => {
  await page.evaluate(() => window.show());
  await shows(0, 'n', '0');
  await counts(300);
  const texts = await Promise.all(['word', 'big', 'took', 'day.Month'].map((id) => cell(1, id).textContent()));
  assert.deepEqual(texts, ['<b>Ab</b>', '9007199254740993', '1:01:10.5', 'January']);
  await page.evaluate(() => window.api.ensureIndexVisible(299));
  await shows(299, 'n', '299');

  await page.click('.ag-header-cell[col-id="qty"] .ag-header-cell-text');
  await page.evaluate(() => window.api.ensureIndexVisible(0));
  await shows(1, 'n', '7');

  await page.click('.ag-header-cell[col-id="big"] .ag-header-cell-filter-button');
  await page.locator('.ag-filter input:visible').first().fill('9007199254740993');
  await counts(100);
  assert.deepEqual(problems, []);
});

test("filters and sorts as the grid's own client-side model does", async () => {
  const { compared, partial, differences } = await page.evaluate(async () => {
    const comparisons = ['equals', 'notEqual', 'lessThan', 'greaterThan', 'inRange', 'blank', 'notBlank'];
    const searches = ['contains', 'notContains', 'equals', 'notEqual', 'startsWith', 'endsWith', 'blank', 'notBlank'];
    const dates = { filterType: 'date', dateFrom: '2024-01-02 00:00:00', dateTo: '2024-01-04 00:00:00' };
    const filters = [
      ...searches.map((type) => ({ word: { filterType: 'text', type, filter: 'aB' } })),
      ...[...comparisons, 'lessThanOrEqual', 'greaterThanOrEqual'].map((type) => ({
        qty: { filterType: 'number', type, filter: -1, filterTo: 2 },
      })),
      ...comparisons.flatMap((type) => [{ day: { ...dates, type } }, { at: { ...dates, type } }]),
      ...['true', 'false'].map((type) => ({ ok: { filterType: 'text', type } })),
    ];
    const sorts = ['word', 'ok', 'qty', 'at'].flatMap((colId) => ['asc', 'desc'].map((sort) => ({ colId, sort })));
    const blanks = ['Equals', 'NotEqual', 'LessThan', 'GreaterThan', 'Range'].map((name) => `includeBlanksIn${name}`);
    const allOptions = Object.fromEntries(['caseSensitive', 'inRangeInclusive', ...blanks].map((key) => [key, true]));
    const result = { compared: 0, partial: 0, differences: [] };
    for (const filterParams of [{}, allOptions]) {
      const fields = ['n', 'word', 'ok', 'qty', 'day', 'at'];
      const own = { rowModelType: 'infinite', columnDefs: fields.map((field) => ({ field, filterParams })) };
      const { datasource, columnDefs } = await window.pintle.pintleGridOptions(window.settings, own);
      const api = window.agGrid.createGrid(document.querySelector('#other'), { columnDefs, rowData: [] });
      const served = (filterModel, sortModel) =>
        new Promise((successCallback, failCallback) =>
          datasource.getRows({ api, startRow: 0, endRow: 999, filterModel, sortModel, successCallback, failCallback }),
        );
      api.setGridOption('rowData', await served({}, []));
      for (const [position, model] of filters.entries()) {
        const sort = sorts[position % sorts.length];
        api.setFilterModel(model);
        api.applyColumnState({ state: [sort], defaultState: { sort: null } });
        await new Promise((resolve) => setTimeout(resolve));
        const expected = [];
        api.forEachNodeAfterFilterAndSort((node) => expected.push(node.data.n));
        const actual = (await served(api.getFilterModel(), [sort])).map((row) => row.n);
        result.compared++;
        result.partial += expected.length > 0 && expected.length < 300 ? 1 : 0;
        if (String(actual) !== String(expected)) {
          result.differences.push(JSON.stringify({ model, sort, filterParams, sizes: [actual.length, expected.length] }));
        }
      }
      api.destroy();
    }
    return result;
  });
  assert.deepEqual(differences, []);
  assert.equal(compared, 66);
  assert.ok(partial > 55, `only ${partial} filters kept some rows and not all`);
});

test('reads a selection back, also as CSV', async () => {
  await page.evaluate(() => window.show({}, { rowSelection: { mode: 'multiRow', headerCheckbox: false } }));
  await shows(2, 'n', '2');
  await cell(2, 'ag-Grid-SelectionColumn').locator('input').click();
  await cell(5, 'ag-Grid-SelectionColumn').locator('input').click();
  const found = await page.evaluate(async () => {
    const { rowCount, aggregates } = await window.pintle.getSelection(window.api, {
      valueCols: [{ id: 'n', aggFunc: 'sum' }],
    });
    return [rowCount, aggregates, await (await window.pintle.getSelectionCsv(window.api, { columns: ['n'] })).text()];
  });
  assert.deepEqual(found, [2, { n: 7 }, 'n\r\n2\r\n5\r\n']);
});

test('starts again when the index has been reloaded', async () => {
  await page.route('**/rows', async (route) => {
    const answer = await (await route.fetch()).json();
    const rowData = answer.rowData.map((row) => ({ ...row, word: 'reloaded' }));
    await route.fulfill({ json: { ...answer, rowData, version: 'next' } });
  });
  await page.evaluate(() => window.api.ensureIndexVisible(150));
  await shows(150, 'word', 'reloaded');
  await page.evaluate(() => window.api.ensureIndexVisible(0));
  await shows(0, 'word', 'reloaded');
  assert.equal(await page.evaluate(() => window.api.getSelectedNodes().length), 0);
  await page.unrouteAll({ behavior: 'wait' });
  assert.deepEqual(problems, []);
});

test('asks for the token each time, shows an error, and recovers', async () => {
  await page.evaluate(() => window.show({ token: async () => window.token ?? window.settings.token }));
  await shows(0, 'n', '0');
  await page.evaluate(() => (window.token = 'expired'));
  await page.click('.ag-header-cell[col-id="n"] .ag-header-cell-text');
  assert.match(await page.locator('#grid .ag-overlay [role="alert"]').textContent(), /credentials are not valid/);

  await page.evaluate(() => delete window.token);
  await page.click('.ag-header-cell[col-id="n"] .ag-header-cell-text');
  await shows(0, 'n', '299');
  assert.equal(await page.locator('#grid .ag-overlay [role="alert"]').count(), 0);

  const refusal = await page.evaluate(() => window.show({ index: 'no such?' }).catch((error) => error.status));
  assert.equal(refusal, 404);
});

// The server-side row model is licensed, so a stand-in makes the calls that the grid's typings describe.
test('wires the server-side row model', async () => {
  const found = await page.evaluate(async () => {
    const errors = [];
    const connect = async (settings, own) => {
      const onError = (error) => errors.push(error.code);
      const options = await window.pintle.pintleGridOptions({ ...window.settings, onError, ...settings }, own);
      const api = {
        isDestroyed: () => false,
        getColumns: () => [],
        getGridOption: (name) => options[name],
        getServerSideSelectionState: () => ({ selectAllChildren: true }),
      };
      const lists = { rowGroupCols: [], valueCols: [], pivotCols: [], groupKeys: [], sortModel: [], filterModel: {} };
      const load = (request, needsGrandTotal = false) =>
        new Promise((resolve) => {
          const params = { api, request: { ...lists, ...request }, needsGrandTotal };
          options.serverSideDatasource.getRows({ ...params, success: resolve, fail: () => resolve('failed') });
        });
      return { options, api, load };
    };
    const column = (id, aggFunc) => ({ id, field: id, aggFunc });

    const { options, api, load } = await connect(
      { columns: { ok: { filter: 'agMultiColumnFilter' } } },
      { rowSelection: { mode: 'multiRow', groupSelects: 'filteredDescendants' } },
    );
    const separator = options.serverSidePivotResultFieldSeparator;
    const pivot = await load(
      {
        pivotMode: true,
        rowGroupCols: [column('day.Year')],
        pivotCols: [column('ok')],
        valueCols: [column('n', 'max')],
        sortModel: [{ colId: ['left', 'over', 'qty'].join(separator), sort: 'asc' }],
        filterModel: { n: { filterType: 'number', type: 'lessThan', filter: 10 } },
      },
      true,
    );
    const selected = (await window.pintle.getSelection(api)).rowCount;
    const header = { headerName: 'a%E2%90%9Fb' };
    options.processPivotResultColGroupDef(header);
    const definition = (name) => options.columnDefs.find(({ field }) => field === name);
    const choices = await new Promise((success) =>
      definition('ok').filterParams.filters[1].filterParams.values({ api, success }),
    );

    const tree = await connect({ hierarchy: 'day.Calendar' });
    const [month] = (await tree.load({ groupKeys: ['2024'] })).rowData;
    const [leaf] = (await tree.load({ groupKeys: ['2024', 'January', '2'] })).rowData;

    const twice = await connect({}, { columnDefs: [{ field: 'n' }, { field: 'n', colId: 'least' }] });
    const [both] = (await twice.load({ pivotMode: true, valueCols: [column('n', 'max'), { ...column('n', 'min'), id: 'least' }] })).rowData;
    return {
      fields: pivot.pivotResultFields.map((name) => name.split(separator)),
      total: pivot.pivotResultFields.map((name) => pivot.grandTotalData[name]),
      groups: pivot.rowData.map((data) => [options.getRowId({ data }), options.getChildCount(data)]),
      selected,
      header: header.headerName,
      months: ['March', '', 'April', 'January'].sort(definition('day.Month').pivotComparator),
      numbers: ['10', '-2', '', '9'].sort(definition('qty').pivotComparator),
      registered: 'median' in options.aggFuncs && !('sum' in options.aggFuncs),
      choices,
      tree: [month, leaf].map(tree.options.isServerSideGroup).concat(tree.options.getServerSideGroupKey(month)),
      least: twice.options.columnDefs[1].valueGetter({ data: both, column: { getColId: () => 'least' } }),
      failure: [await load({ valueCols: [column('n', 'mode')] }), errors],
    };
  });
  assert.deepEqual(found, {
    fields: [['', 'n'], ['false', 'n'], ['true', 'n']],
    total: [9, 8, 7],
    groups: [['g:day.Year=', 1], ['g:day.Year=2024', 9]],
    selected: 10,
    header: 'a\u241fb',
    months: ['', 'January', 'March', 'April'],
    numbers: ['', '-2', '9', '10'],
    registered: true,
    choices: [null, 'false', 'true'],
    tree: [true, false, 'January'],
    least: 0,
    failure: ['failed', ['UNKNOWN_FUNCTION']],
  });
});
