import assert from 'node:assert/strict';
import { test } from 'node:test';
import { engineOf } from '../../dist/contract/contract.js';
import { sampleReply } from '../../dist/mock/reply.js';
import { contractWith, json } from '../support/documents.js';

/** The reply, which must pass validateResponse if there is one. */
async function replyTo(responses, preferences) {
  const contract = await contractWith({ paths: { '/': { get: { responses } } } });
  const engine = engineOf(contract);
  const reply = sampleReply(engine, engine.endpoints[0], preferences);
  if (reply.ok) {
    const response = { status: reply.status, headers: reply.headers, body: reply.wire };
    assert.deepEqual(contract.validateResponse({ method: 'GET', url: '/' }, response).errors, undefined);
  }
  return reply;
}

const statuses = [
  ['the lowest success', ['404', '202', '201'], 201],
  ['a range', ['2XX', '400'], 200],
  ['a lone default', ['default'], 200],
  ['a default beside errors', ['404', 'default'], 200],
  ['a redirect before the default', ['302', 'default'], 302],
  ['an error where there is nothing else', ['101', '410'], 410],
  ['200 where nothing is declared', [], 200],
  ['a preferred status', ['200', '404'], 404, 404],
  ['a preferred status within a range', ['200', '4XX'], 429, 429],
];

for (const [what, keys, expected, status] of statuses) {
  test(`answers with ${what}`, async () => {
    const reply = await replyTo(Object.fromEntries(keys.map((key) => [key, {}])), { status });
    assert.deepEqual(reply, { ok: true, status: expected, headers: {} });
  });
}

const user = {
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'integer' }, password: { type: 'string', writeOnly: true } },
};
const withExamples = (examples, type = 'application/json') => ({
  content: {
    [type]: {
      schema: user,
      examples: Object.fromEntries(Object.entries(examples).map(([name, value]) => [name, { value }])),
    },
  },
});

const bodies = [
  ['the first valid example', { 200: withExamples({ bad: { id: 'x' }, good: { id: 7 } }) }, { id: 7 }],
  ['a sample where no example is valid', { 200: withExamples({ bad: {}, worse: '{' }) }, { id: 1 }],
  ['an example without its writeOnly field', { 200: withExamples({ a: { id: 7, password: 'x' } }) }, { id: 7 }],
  ['an example that is JSON text', { 200: withExamples({ a: '{"id": 7, "password": "x"}' }) }, { id: 7 }],
  ['an example that is XML text', { 200: withExamples({ a: '<id>7</id>' }, 'application/xml') }, '<id>7</id>'],
  ['a named example', { 200: withExamples({ a: { id: 1 }, b: { id: 2 } }) }, { id: 2 }, { example: 'b' }],
  [
    'a named example of another status',
    { 200: json(user), 404: withExamples({ b: { id: 4 } }) },
    { id: 4 },
    { example: 'b' },
  ],
  ['an empty object where JSON has no schema', { 200: { content: { 'application/json': {} } } }, {}],
  [
    'a list where the items of a JSON type are described',
    { 200: { content: { 'application/json': { itemSchema: user } } } },
    [{ id: 1 }],
  ],
  ['an error that repeats its status', { 404: json({ properties: { status: { type: 'integer' } } }) }, { status: 404 }],
  ['an error whose status is something else', { 404: json({ properties: { status: { maximum: 9 } } }) }, { status: 1 }],
  ['no body with a 204', { 204: json(user) }, undefined],
];

for (const [what, responses, expected, preferences] of bodies) {
  test(`answers with ${what}`, async () => assert.deepEqual((await replyTo(responses, preferences)).body, expected));
}

const offering = (...types) => ({
  content: Object.fromEntries(types.map((type) => [type, { schema: { type: 'string' } }])),
});
const usual = ['text/csv', 'text/plain', 'application/json'];

const negotiations = [
  [undefined, usual, 'application/json'],
  [' ', usual, 'application/json'],
  ['TEXT/Plain', usual, 'text/plain'],
  ['text/*', usual, 'text/csv'],
  ['*/*, text/plain', usual, 'text/plain'],
  ['application/json;q=0.2, text/plain;q=0.9', usual, 'text/plain'],
  ['application/json;q=0, */*;q=0.1', usual, 'text/csv'],
  ['text/plain;q=high', usual, 'text/plain'],
  ['text/plain;v=2', ['text/plain;v=1', 'text/plain;v=2'], 'text/plain;v=2'],
  ['application/json', ['application/hal+json'], 'application/hal+json'],
  ['application/vnd.shop+json', usual, 'application/json'],
  ['text/html, */*;q=0.8', ['*/*'], 'application/json'],
  ['image/gif', ['image/*'], 'image/gif'],
  [undefined, ['application/*+json', 'text/*'], 'application/sample+json'],
  [undefined, ['text/plain; name=é\n'], 'text/plain'],
  ['application/xml', usual, 406],
  ['*/*;q=0', usual, 406],
  ['application/v3+json', ['application/v2+json'], 406],
];

for (const [accept, types, expected] of negotiations) {
  test(`answers Accept: ${accept} with ${expected}`, async () => {
    const reply = await replyTo({ 200: offering(...types) }, { accept });
    assert.equal(reply.ok ? reply.headers['content-type'] : reply.status, expected);
  });
}

test('sends an error whatever Accept says', async () => {
  const reply = await replyTo({ 404: offering('text/plain') }, { accept: 'image/png' });
  assert.deepEqual([reply.status, reply.wire], [404, 'string']);
});

test('sends the declared headers that are valid and can be sent', async () => {
  const text = { type: 'string' };
  const headers = {
    'X-Limit': { schema: { type: 'integer', minimum: 10 }, example: 3 },
    'X-Tags': { schema: { type: 'array', items: text }, example: ['a', 'b'] },
    'X-Lines': { schema: text, example: 'a\r\nSet-Cookie: b' },
    'X-Never': { schema: false },
    'No Name': { schema: text },
    'Content-Encoding': { schema: text, example: 'gzip' },
    'Transfer-Encoding': { schema: text },
    'Content-Length': { required: true, schema: { type: 'integer' } },
  };
  assert.deepEqual((await replyTo({ 200: { headers, ...json({ const: 'é' }) } })).headers, {
    'x-limit': '10',
    'x-tags': 'a,b',
    'x-lines': 'string',
    'content-length': '4',
    'content-type': 'application/json',
  });
});

const refusals = [
  [{ 200: {}, 404: {} }, { status: 500 }, 400, 'The operation has no 500 response. It has 200 and 404.'],
  [{ default: {} }, { status: 100 }, 400, 'The status must be a number from 200 to 599.'],
  [{ 200: withExamples({ a: {} }) }, { example: 'b' }, 400, 'There is no example "b". The examples are: "a".'],
  [{ 200: {} }, { example: 'b' }, 400, 'There is no example "b". The examples are: none.'],
  [{ 200: withExamples({ a: {} }) }, { example: 'a' }, 501, 'The example "a" is not valid: id: is required.'],
  [{ 101: {} }, {}, 501, 'The operation declares no response with a status from 200 to 599.'],
  [{ 200: json({ ...user, maxProperties: 0 }) }, {}, 501, /^No valid 200 response can be made: body: .* 0 /],
  [{ 200: { headers: { ETag: { required: true, schema: false } } } }, {}, 501, /ETag: is required/],
];

for (const [responses, preferences, status, reason] of refusals) {
  test(`says: ${reason}`, async () => {
    const reply = await replyTo(responses, preferences);
    assert.deepEqual([reply.ok, reply.status], [false, status]);
    assert[typeof reason === 'string' ? 'equal' : 'match'](reply.reason, reason);
  });
}
