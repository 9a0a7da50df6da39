import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cliPath, root } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

/** The packages, and our own folders or files, that a run of Node loads. V8's coverage lists every script. */
function loadedBy(t, ...args) {
  const folder = folderWith(t);
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: root,
    env: { NODE_V8_COVERAGE: folder },
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
  const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
  const names = result.map(
    ({ url }) => /^file:.*\/node_modules\/([^/]+)/.exec(url)?.[1] ?? /^file:.*\/(dist\/\w+)/.exec(url)?.[1],
  );
  return [...new Set(names.filter(Boolean))].sort();
}

const CORE = ['dist/cast', 'dist/contract', 'dist/core', 'dist/index', 'dist/spec', 'dist/validate'];
const script = (code) => ['--input-type=module', '-e', `import { loadContract } from 'specbound'; ${code}`];
const judging = (count) => `const contract = await loadContract('bench/shop.json');
  for (let n = 0; n < ${count}; n++) contract.validate('Order', { email: 'a@example.com', placedAt: '2030-01-01T00:00:00Z' });`;

test('--help loads only the parser of flags', (t) => {
  assert.deepEqual(loadedBy(t, cliPath, '--help'), ['commander', 'dist/cli', 'dist/spec']);
});

test('neither the import nor the first verdicts on a JSON document load any package', (t) => {
  assert.deepEqual(loadedBy(t, ...script(judging(10))), CORE);
});

test('Ajv comes once a schema is run often, and yaml for a YAML document', (t) => {
  assert.ok(loadedBy(t, ...script(judging(200))).includes('ajv'));
  assert.deepEqual(loadedBy(t, ...script("await loadContract('specs/bookshop.yaml')")), [...CORE, 'yaml']);
});

test('where code generation is forbidden, it says so, and runs with compile: false', () => {
  const code = `await loadContract('bench/shop.json').catch((error) => console.log(error.message));
    const contract = await loadContract('bench/shop.json', { compile: false });
    contract.compileAll();
    console.log(Array.from({ length: 200 }, () => contract.validate('Item', {})).at(-1).errors.length, (await loadContract('specs/accounts.yaml', { compile: false, rules: { strongPassword: () => true } })).warnings.length);`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--disallow-code-generation-from-strings', ...script(code)], {
    cwd: root,
    encoding: 'utf8',
  });
  assert.match(stdout + stderr, /^specbound compiles .* forbids code generation .* compile: false.*\n3 0\n$/);
});
