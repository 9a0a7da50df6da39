// What new users get wrong, and what they are told.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadContract } from 'specbound';
import { runCli } from '../support/cli.js';
import { contractWith, documentWith, outcome } from '../support/documents.js';
import { folderWith } from '../support/folders.js';

const FORM = 'application/x-www-form-urlencoded';
const properties = {
  a: { type: 'string' },
  n: { type: 'integer' },
  tags: { type: 'array', items: { type: 'string' } },
  file: { type: 'string', format: 'binary' },
};
const media = {
  schema: { type: 'object', required: ['a', 'z'], properties },
  encoding: { file: { contentType: 'image/png' } },
};
const contract = await contractWith({
  servers: [{ url: '/v1' }],
  paths: { '/forms': { post: { requestBody: { content: { [FORM]: media, 'multipart/form-data': media } } } } },
});
const post = (type, message) =>
  contract.validateRequest({ method: 'POST', url: '/v1/forms', headers: { 'content-type': type }, ...message });

test('a $ref with no quotes, which YAML reads as a comment, refuses the load', async (t) => {
  const text = 'openapi: 3.1.0\ncomponents:\n  schemas:\n    A:\n      $ref: #/components/schemas/B\n';
  await assert.rejects(
    loadContract(join(folderWith(t, { 'api.yaml': text }), 'api.yaml')),
    /api\.yaml:5:7: .*put it in quotes/,
  );
});

test('a field that cannot be read hides no other error of a form', async () => {
  const others = ['z: required', 'n: type'];
  assert.deepEqual(outcome(post(FORM, { body: 'a=1&a=2&n=x' })), ['a: duplicate', ...others]);
  assert.deepEqual(outcome(post(FORM, { body: 'a=%zz&tags=%&n=x' })), ['a: syntax', 'tags: syntax', ...others]);
  const form = new FormData();
  for (const [name, value] of Object.entries({
    a: '1',
    n: 'x',
    file: new File(['x'], 'x.txt', { type: 'text/plain' }),
  })) {
    form.set(name, value);
  }
  const sent = new Response(form);
  assert.deepEqual(outcome(post(sent.headers.get('content-type'), { body: await sent.arrayBuffer() })), [
    'file: mediaType',
    ...others,
  ]);
});

test('parsedBody takes a URLSearchParams and a FormData', () => {
  const pairs = new URLSearchParams('a=1&z=&n=5&tags=x&tags=y');
  const body = { a: '1', n: 5, tags: ['x', 'y'], z: '' };
  assert.deepEqual(post(FORM, { parsedBody: pairs }).value.body, body);
  const form = new FormData();
  for (const [name, value] of [...pairs, ['file', new File(['x'], 'x.png')]]) form.append(name, value);
  assert.deepEqual(post('multipart/form-data', { parsedBody: form }).value.body, { ...body, file: form.get('file') });
});

test('a missing Content-Type and a missing base path are named', () => {
  assert.match(post(undefined, { body: 'a=1' }).errors[0].message, /, but has no Content-Type$/);
  const messageAt = (url) => contract.validateRequest({ method: 'POST', url }).errors[0].message;
  assert.deepEqual(['/forms', '/v1/other'].map(messageAt), [
    'matches no path of this API, which is served under /v1',
    'matches no path of this API',
  ]);
});

test("a misspelt extension of ours is a finding, and another's that is near it is not", async () => {
  const keys = ['x-visibel', 'x-validat', 'x-comapre', 'x-visibility', 'x-company', 'x-messages', 'x-validator'];
  for (const openapi of ['3.0.3', '3.1.0']) {
    const { warnings } = await contractWith({
      openapi,
      components: { schemas: { A: Object.fromEntries(keys.map((key) => [key, 1])) } },
    });
    assert.deepEqual(warnings.map(({ message }) => /mean "(.*)"/.exec(message)[1]).sort(), [
      'x-compare',
      'x-validate',
      'x-visible',
    ]);
  }
});

test('types does not write over its document', async (t) => {
  const cwd = folderWith(t, { 'api.json': documentWith({}) });
  const { code, stderr } = await runCli(['types', 'api.json', '-o', './api.json'], { cwd });
  assert.deepEqual([code, stderr], [2, '-o ./api.json would replace the document. Name another file.\n']);
});

test('a scaffold gets specbound from where the working folder does', async (t) => {
  const cwd = folderWith(t, {
    'api.json': documentWith({}),
    'package.json': { devDependencies: { specbound: 'file:vendor/specbound.tgz' } },
  });
  await runCli(['scaffold', 'api.json', 'app'], { cwd });
  assert.equal(
    JSON.parse(readFileSync(join(cwd, 'app/package.json'), 'utf8')).dependencies.specbound,
    'file:../vendor/specbound.tgz',
  );
});
