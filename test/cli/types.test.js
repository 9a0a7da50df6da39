import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { installedWithout } from '../generate/installs.js';
import { root, runCli } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const bookshop = join(root, 'specs/bookshop.yaml');

test('the types that the type tests use are those of today', async () => {
  const result = await runCli(['types', bookshop, '-o', 'test/types/generated-api.ts', '--check']);
  assert.deepEqual(result, { code: 0, stdout: '', stderr: '' });
});

test('finds its peers in the working folder, and writes a document of many files as one module', (t) => {
  const file = join(folderWith(t), 'api.ts');
  const run = installedWithout(t, 'openapi-typescript');
  assert.equal(run(['types', 'specs/parcels/openapi.yaml', '-o', file], root).code, 0);
  const text = readFileSync(file, 'utf8');
  assert.deepEqual(text.match(/^(export \w+ \w+|import)/gm), [
    'export interface Api',
    'export interface paths',
    'export interface components',
  ]);
  assert.match(text, /^type Address = \{$/m);
});

for (const missing of ['openapi-typescript', 'typescript']) {
  test(`says what to install without ${missing}`, (t) => {
    const { code, stderr } = installedWithout(t, missing)(['types', bookshop]);
    assert.equal(code, 2);
    assert.match(stderr, /npm install --save-dev openapi-typescript@7 typescript@5\n$/);
  });
}
