import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadContract } from 'specbound';
import { assertCoverage, assertResponse, checkedFetch, coverageOf, shareCoverage } from 'specbound/testing';
import { root } from '../support/cli.js';
import { contractWith, documentWith } from '../support/documents.js';
import { folderWith } from '../support/folders.js';

const paths = {
  '/a': { get: { operationId: 'a', responses: { 204: {}, '4XX': {}, default: {} } } },
  '/b': { get: { responses: { 204: {} } }, post: {} },
};
const reach = (contract, method, url, status) =>
  assertResponse(contract, new Response(null, { status }), { method, url });

test('the coverage lists the operations and statuses that no test has reached', async () => {
  const contract = await contractWith({ paths });
  await reach(contract, 'GET', '/a', 404);
  await checkedFetch(contract, { fetch: () => new Response() })('/b', { method: 'POST' });
  const { operations, statuses, missing, report } = coverageOf(contract);
  assert.deepEqual(operations, { reached: 2, total: 3, percent: 66.6 });
  assert.deepEqual(statuses, { reached: 1, total: 4, percent: 25 });
  assert.deepEqual(missing[0], {
    operation: { operationId: 'a', method: 'GET', path: '/a' },
    reached: true,
    statuses: ['204', 'default'],
  });
  assert.deepEqual(report.split('\n'), [
    'Reached 2 of 3 operations (66.6%) and 1 of 4 statuses (25%).',
    '  GET /a (a): no 204 or default',
    '  GET /b: not reached',
  ]);
});

test('a response that does not fit, or that answers HEAD in place of GET, reaches nothing', async () => {
  const contract = await contractWith({ paths });
  await assert.rejects(reach(contract, 'GET', '/b', 500));
  await reach(contract, 'HEAD', '/b', 204);
  assert.equal(coverageOf(contract).operations.reached, 0);
});

test('a threshold holds at its figure, and fails above it', async () => {
  const contract = await contractWith({ paths });
  await reach(contract, 'GET', '/a', 204);
  assertCoverage(contract, { statuses: 25 });
  assertCoverage(contract, { operations: 33.33, statuses: 0 });
  assert.throws(
    () => assertCoverage(contract, { statuses: 25.1 }),
    /under 25\.1% of statuses:\n.*GET \/b: not reached/s,
  );
  assert.throws(() => assertCoverage(contract), /under 100% of operations and 100% of statuses/);
  assert.throws(() => assertCoverage(contract, { operations: 0.8 }), /must be a percentage from 1 to 100/);
  assert.equal(coverageOf(await contractWith({})).statuses.percent, 100);
});

test('processes that share a file add up their coverage', async (t) => {
  const folder = folderWith(t, { 'openapi.json': documentWith({ paths }) });
  const [document, file] = [join(folder, 'openapi.json'), join(folder, 'new/coverage.jsonl')];
  const script = `
    import { loadContract } from 'specbound';
    import { assertResponse, shareCoverage } from 'specbound/testing';
    const contract = await loadContract(process.argv[1]);
    await assertResponse(contract, new Response(null, { status: 204 }), 'a');
    shareCoverage(contract, process.argv[2]);
    await assertResponse(contract, new Response(null, { status: 404 }), 'a');
    process.exit();`;
  const contract = await loadContract(document);
  shareCoverage(contract, file);
  await reach(contract, 'GET', '/b', 204);
  execFileSync(process.execPath, ['--input-type=module', '-e', script, document, file], { cwd: root });
  assert.deepEqual(coverageOf(contract).statuses, { reached: 3, total: 4, percent: 75 });
});
