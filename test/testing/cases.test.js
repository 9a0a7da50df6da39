import assert from 'node:assert/strict';
import { test } from 'node:test';
import { suiteOf } from '../../dist/cli/test/cases.js';
import { engineOf } from '../../dist/contract/contract.js';
import { contractWith, json, outcome, ref } from '../support/documents.js';

/** What each derived request breaks, as the public API judges it. */
async function breachesOf(operation, schemas = {}) {
  const contract = await contractWith({ paths: { '/a/{id}': { post: operation } }, components: { schemas } });
  const engine = engineOf(contract);
  const { valid, refusals } = suiteOf(engine, engine.endpoints[0], [], []);
  assert.equal(contract.validateRequest(valid.request).ok, true);
  return refusals.map(({ request }) => outcome(contract.validateRequest(request)).join(' and '));
}

const text = { type: 'string' };

const constraints = [
  [{ type: 'integer', minimum: 5, maximum: 50, multipleOf: 5 }, ['maximum', 'minimum', 'multipleOf', 'type']],
  [
    { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1, multipleOf: 0.01 },
    ['exclusiveMaximum', 'exclusiveMinimum', 'multipleOf', 'type'],
  ],
  [{ type: 'integer', format: 'int64' }, ['format', 'type']],
  [{ type: 'integer', maximum: 2n ** 60n }, ['maximum', 'type']],
  [{ type: 'integer', enum: [1, 2, 3] }, ['enum', 'type']],
  [{ type: 'boolean', const: true }, ['const', 'type']],
  [{ ...text, minLength: 3, maxLength: 8, pattern: '^[a-z]+$' }, ['maxLength', 'minLength', 'pattern', 'type']],
  [{ ...text, enum: ['a', 'b'], maxLength: 1 }, ['enum', 'type']],
  [{ ...text, format: 'date' }, ['format', 'type']],
  [{ ...text, format: 'unheard-of', maxLength: 1e9 }, ['type']],
  [{ type: 'array', minItems: 2, maxItems: 3, uniqueItems: true }, ['maxItems', 'minItems', 'type', 'uniqueItems']],
  [{ type: 'object', minProperties: 1, maxProperties: 2 }, ['maxProperties', 'minProperties', 'type']],
];

for (const [schema, codes] of constraints) {
  test(`breaks ${Object.keys(schema).join(', ')} of ${schema.type}, one at a time`, async () => {
    const breaches = await breachesOf({ requestBody: json({ properties: { a: schema } }) });
    assert.deepEqual(
      breaches.filter((breach) => breach.startsWith('a: ')).sort(),
      codes.map((code) => `a: ${code}`),
    );
  });
}

test('breaks parameters in every place, and the body as a whole', async () => {
  const parameters = ['path', 'query', 'header', 'cookie'].map((place) => ({
    name: place === 'path' ? 'id' : place,
    in: place,
    required: place !== 'cookie',
    schema: { type: 'integer' },
  }));
  assert.deepEqual(await breachesOf({ parameters, requestBody: { required: true, ...json({}) } }), [
    'id: type',
    'query: required',
    'query: type',
    'header: required',
    'header: type',
    'cookie: type',
    ': required',
    ': syntax',
    ': mediaType',
  ]);
});

test('breaks what the example lacks, and nested values, but sends no read-only property', async () => {
  const tagged = (kind) => ({ type: 'object', required: ['kind'], properties: { kind: { const: kind } } });
  const schemas = { Cat: tagged('Cat'), Dog: tagged('Dog') };
  const pet = { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } };
  const schema = {
    additionalProperties: false,
    properties: { id: { ...text, readOnly: true }, pets: { type: 'array', items: pet } },
  };
  const breaches = await breachesOf(
    { requestBody: { content: { 'application/json': { schema, example: { id: 'a' } } } } },
    schemas,
  );
  for (const breach of ['undeclared: additionalProperties', 'pets[0].kind: discriminator', 'pets[0].kind: required']) {
    assert.ok(breaches.includes(breach), `${breach} is not among ${breaches}`);
  }
  assert.deepEqual(
    breaches.filter((breach) => breach.startsWith('id') || breach.includes(' and ')),
    [],
  );
});

test('a wide and recursive schema gets 30 cases, with a rare kind among them', async () => {
  const properties = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`p${index}`, text]));
  const Node = { type: 'object', properties: { ...properties, next: ref('Node'), last: { ...text, format: 'uuid' } } };
  const breaches = await breachesOf({ requestBody: json(ref('Node')) }, { Node });
  assert.equal(new Set(breaches).size, 30);
  assert.ok(breaches.includes('last: format'));
});

test('headers that frame the request are neither sampled nor broken', async () => {
  const header = (name, required) => ({ name, in: 'header', required, schema: { type: 'integer' } });
  const parameters = [header('Host', true), header('Content-Length', true), header('Content-Encoding', false)];
  const engine = engineOf(await contractWith({ paths: { '/a': { post: { parameters } } } }));
  const { valid, refusals } = suiteOf(engine, engine.endpoints[0], [], []);
  assert.deepEqual([valid.request.headers, refusals], [{}, []]);
});
