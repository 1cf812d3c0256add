// Calls the module's functions as Ignite UI's documentation says the component does. The data is Orchard.java's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { flatDataSourceOptions } from '../../main/webapp/clients/ignite.js';
import { server } from './browser.js';

process.env.TZ = 'America/Los_Angeles';

async function load(index, token) {
  const { dataSource, metadata } = await flatDataSourceOptions({ api: `${server}/api/`, index, token });
  const { measuresDimension, dimensions } = metadata.cube;
  const levels = dimensions.flatMap((each) => each.hierarchies).flatMap((each) => each.levels);
  return {
    dataSource,
    values: (items) => Object.fromEntries(measuresDimension.measures.map((each) => [each.name, each.aggregator(items)])),
    members: (name) => dataSource.map(levels.find((each) => each.name === name).memberProvider),
  };
}

test('a declared cube', async () => {
  const { dataSource, values, members } = await load('harvest', 'AllToken');
  assert.deepEqual(values(dataSource), { Weight: 100, Value: 78, 'Mean price': 0.78 });
  assert.deepEqual(values([dataSource[4]]), { Weight: 5, Value: null, 'Mean price': null });
  assert.deepEqual(members('Band'), ['Dear', 'Cheap', 'Cheap', 'Cheap', 'Cheap', 'Dear']);
  assert.deepEqual(members('Valley'), ['East', 'East', 'East', 'West', 'West', '(blank)']);
});

test('a derived cube, whose dates ignore the local zone', async () => {
  const { dataSource, values, members } = await load('plain', 'AllToken');
  assert.deepEqual(values(dataSource.slice(0, 2)), { Kg: 30, Price: 3, Rows: 2 });
  assert.deepEqual(members('Picked.Month'), ['April', 'January', 'April', 'February', '(blank)', 'December']);
  assert.deepEqual(members('Picked.Quarter'), ['Q2', 'Q1', 'Q2', 'Q1', '(blank)', 'Q4']);
});

test('every kind of formula', async () => {
  const { dataSource, values } = await load('sums', 'AllToken');
  const east = dataSource.slice(0, 3);
  assert.deepEqual(values(east), { Spread: 30, Counts: 232, Logic: 12, Dates: 2, Ends: 20 });
});

test('a restricted role', async () => {
  const { dataSource, values } = await load('harvest', 'EastToken');
  assert.deepEqual(values(dataSource), { Weight: 60 });
  await assert.rejects(load('plain', 'EastToken'), /There is no index "plain"/);
});
