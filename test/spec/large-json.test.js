import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadContract } from 'specbound';
import { documentWith } from '../support/documents.js';
import { folderWith } from '../support/folders.js';

const load = (t, text) => loadContract(join(folderWith(t, { 'api.json': text }), 'api.json'));

test('text beyond ASCII survives wherever it falls in a long JSON file', async (t) => {
  for (let padding = 0; padding < 12; padding++) {
    const document = documentWith({ 'x-é': `${'x'.repeat(padding)}${'é😀\\ü'.repeat(9000)}${'y'.repeat(40_000)}ß` });
    assert.deepEqual(
      (await load(t, JSON.stringify(document).replaceAll('\\\\', padding % 2 ? '\\u005c' : '\\\\'))).document,
      document,
    );
  }
});

test('columns count characters as written', async (t) => {
  const text = JSON.stringify(documentWith({ 'x-a': 'ééé', components: { schemas: { A: { type: 'strng' } } } }));
  assert.equal((await load(t, text)).warnings[0].column, text.indexOf('"type"') + 1);
});

test('a backslash before such a character is still a syntax error', async (t) => {
  for (const padding of [0, 16_376, 16_377, 16_378]) {
    await assert.rejects(load(t, `{"a":"${'x'.repeat(padding)}\\é"}`), /not valid JSON/);
  }
});
