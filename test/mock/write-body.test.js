import assert from 'node:assert/strict';
import { test } from 'node:test';
import { engineOf } from '../../dist/contract/contract.js';
import { sampleOf } from '../../dist/mock/sample.js';
import { writeBody } from '../../dist/mock/write-body.js';
import { contractWith, outcome, ref } from '../support/documents.js';

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
const list = (items, more) => ({ type: 'array', items, ...more });
const object = (properties, more) => ({ type: 'object', properties, ...more });

async function bodyOf(type, media, schemas) {
  const paths = { '/': { post: { requestBody: { content: { [type]: media } } } } };
  const contract = await contractWith({ openapi: '3.2.0', paths, components: { schemas } });
  const engine = engineOf(contract);
  const [declared] = engine.planOf(engine.endpoints[0]).signature.body.content;
  return {
    sample: () => sampleOf(engine, declared.schema, 'request').value,
    write: (value) => writeBody(value, declared),
    read: ({ contentType, body }) =>
      outcome(contract.validateRequest({ method: 'POST', url: '/', headers: { 'content-type': contentType }, body })),
  };
}

const fields = object({ name: string, size: integer, tags: list(string), owner: object({ id: integer }) });
const filled = { name: 'a "b"\r\n--specbound-boundary é', size: 3, tags: ['x', 'y'], owner: { id: 1 } };
const styled = { tags: { explode: false }, owner: { style: 'deepObject' } };
const events = [{ event: 'tick', id: '1', retry: 5, data: 'two\nlines' }, { data: 'more' }];

const roundTrips = [
  ['JSON with a bigint', 'application/json', { schema: list(integer) }, [2n ** 63n]],
  ['a JSON string', 'application/json', { schema: string }, 'text'],
  ['a form', 'application/x-www-form-urlencoded', { schema: fields }, filled],
  ['a form with styles', 'application/x-www-form-urlencoded', { schema: fields, encoding: styled }, filled],
  ['multipart', 'multipart/form-data', { schema: fields }, filled],
  ['multipart with styles', 'multipart/form-data', { schema: fields, encoding: styled }, filled],
  ['multipart with an empty list', 'multipart/form-data', { schema: fields }, { tags: [] }],
  [
    'multipart with a list of lists',
    'multipart/form-data',
    { schema: object({ rows: list(list(integer)) }) },
    { rows: [[1]] },
  ],
  [
    'multipart with a JSON string',
    'multipart/form-data',
    { schema: fields, encoding: { name: { contentType: 'application/json' } } },
    { name: 'a' },
  ],
  ['a number as text', 'text/plain', { schema: integer }, 42],
  ['text that is declared in another charset', 'text/plain; charset=iso-8859-1', { schema: string }, 'é€'],
  ['JSON lines', 'application/jsonl', { itemSchema: object({}) }, [{ a: 1 }, { a: 'b\nc' }]],
  ['a JSON sequence', 'application/json-seq', { itemSchema: integer }, [1, 2]],
  ['events', 'text/event-stream', { itemSchema: object({ data: string }) }, events],
  ['a range', '*/*', { schema: fields }, filled],
];

for (const [what, type, media, value] of roundTrips) {
  test(`writes ${what} so that it is read back`, async () => {
    const { write, read } = await bodyOf(type, media);
    const { contentType, body } = write(value);
    assert.deepEqual(read({ contentType, body: Buffer.from(body) }).body, value);
  });
}

const texts = [
  [
    'CSV',
    'text/csv',
    [
      { a: 1, b: 'x,"y"' },
      { b: null, c: true },
    ],
    'a,b,c\r\n1,"x,""y""",\r\n,,true\r\n',
  ],
  ['CSV of lists', 'text/csv', [[1, 2], [3]], '1,2\r\n3\r\n'],
  ['YAML', 'application/yaml', { a: [1] }, 'a:\n  - 1\n'],
  ['an object as the data of an event', 'text/event-stream', { price: 1 }, 'data: {"price":1}\n\n'],
  ['the text of a stream as it is', 'text/event-stream', 'data: 1\n\n', 'data: 1\n\n'],
  ['the text of JSON lines as it is', 'application/x-ndjson', '1\n2\n', '1\n2\n'],
  ['JSON in a syntax that it does not know', 'application/x-other', { a: 1 }, '{"a":1}'],
];

for (const [what, type, value, expected] of texts) {
  test(`writes ${what}`, async () => assert.equal((await bodyOf(type, {})).write(value).body, expected));
}

test('writes XML with the names, attributes and wrappers of the schema', async () => {
  const Book = object(
    {
      id: { ...integer, xml: { attribute: true } },
      tags: list({ ...string, xml: { name: 'tag' } }, { xml: { wrapped: true } }),
      note: list(string),
    },
    { xml: { prefix: 'b', namespace: 'urn:books' } },
  );
  const { write } = await bodyOf('application/xml', { schema: list(ref('Book')) }, { Book });
  assert.equal(
    write([{ id: 1, tags: ['<a>'], note: ['x', 'y'], '1 <': null }]).body.split('\n')[1],
    '<root><b:Book xmlns:b="urn:books" id="1"><tags><tag>&#60;a&#62;</tag></tags>' +
      '<note>x</note><note>y</note><_1__></_1__></b:Book></root>',
  );
});

const binary = { ...string, format: 'binary' };

test('writes files in a media type that their encoding allows', async () => {
  const media = {
    schema: object({ one: binary, many: list(binary) }),
    encoding: { one: { contentType: 'image/*, text/csv' } },
  };
  const { sample, write, read } = await bodyOf('multipart/form-data', media);
  const { one, many } = read(write({ ...sample(), many: [Uint8Array.of(0xff, 0)] })).body;
  assert.deepEqual([one.type, await one.text()], ['image/png', 'string']);
  assert.deepEqual(new Uint8Array(await many[0].arrayBuffer()), Uint8Array.of(0xff, 0));
});

test('writes a sampled file as its bytes, and refuses a file that it cannot read', async () => {
  const { sample, write } = await bodyOf('*/*', { schema: binary });
  assert.deepEqual(write(sample()), {
    contentType: 'application/octet-stream',
    body: new TextEncoder().encode('string'),
  });
  assert.throws(() => write(new Blob(['a'])), /Uint8Array/);
});
