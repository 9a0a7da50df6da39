import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadContract } from 'specbound';
import { rows } from '../contract/rows.js';
import { documentWith, json } from '../support/documents.js';
import { folderWith } from '../support/folders.js';
import { judge, splitDocuments } from './split-documents.js';

rows(async (files, t) => {
  const contract = await loadContract(join(folderWith(t, files), 'api.json'));
  // As an object with no folder, the bundle can load only if it stands alone.
  const fromBundle = await loadContract(JSON.parse(JSON.stringify(contract.document)));
  return (input) => {
    assert.deepEqual(judge(fromBundle, input), judge(contract, input));
    return judge(contract, input);
  };
}, splitDocuments);

test('files become components under readable keys that never collide', async (t) => {
  const names = ['a/Pet.json', 'b/Pet.json', 'c/b/Pet.json', 'Café menu.schema.json', 'defs.json#/Pet'];
  const schema = { allOf: names.map(($ref) => ({ $ref })) };
  const files = Object.fromEntries(names.map((name) => [name.split('#')[0], { Pet: {} }]));
  const entry = documentWith({ paths: { '/a': { post: { requestBody: json(schema) } } } });
  const { document } = await loadContract(entry, { baseDir: folderWith(t, files) });
  assert.deepEqual(Object.keys(document.components.schemas), ['Pet', 'b_Pet', 'b_Pet_2', 'Cafe_menu', 'defs_Pet']);
});
