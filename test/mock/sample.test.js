import assert from 'node:assert/strict';
import { test } from 'node:test';
import { extraFormats } from 'specbound/formats';
import { engineOf } from '../../dist/contract/contract.js';
import { sampleOf } from '../../dist/mock/sample.js';
import { stringify } from '../../dist/spec/stringify.js';
import { contractWith, outcome, ref } from '../support/documents.js';

async function sample(schema, { schemas, direction, minimal, openapi = '3.1.0', ...options } = {}) {
  const contract = await contractWith({ openapi, components: { schemas: { Subject: schema, ...schemas } } }, options);
  const engine = engineOf(contract);
  const result = sampleOf(engine, engine.spec.namedSchema('Subject'), direction, { minimal });
  if (result.ok) assert.equal(contract.validate('Subject', result.value, { direction }).ok, true);
  return outcome(result);
}

const [string, integer, boolean] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
const object = (properties, more) => ({ type: 'object', properties, ...more });
const whole = (properties, more) => object(properties, { required: Object.keys(properties), ...more });
const list = (items, more) => ({ type: 'array', items, ...more });

const account = object(
  { id: { ...integer, readOnly: true }, name: string, secret: { ...string, writeOnly: true }, note: string },
  { required: ['id', 'name', 'secret'] },
);
const pets = { Cat: whole({ kind: string, lives: integer }), Dog: whole({ kind: string, tricks: integer }) };

const exact = [
  ['an example', { ...string, examples: ['Ada'], default: 'Bo' }, 'Ada'],
  ['a default, where the example is not valid', { ...integer, example: 'seven', default: 7 }, 7],
  ['a constant', { const: { a: [1] } }, { a: [1] }],
  ['the first of an enum that all parts allow', { allOf: [{ enum: ['a', 'bb', 'cc'] }, { minLength: 2 }] }, 'bb'],
  ['a value before null', { anyOf: [{ type: 'null' }, string], default: null }, 'string'],
  ['null where nothing else passes', { type: ['string', 'null'], minLength: 2, maxLength: 1 }, null],
  ['a string cut to its length', { ...string, maxLength: 3 }, 'str'],
  ['an empty string', { ...string, maxLength: 0 }, ''],
  ['the multiple next above a bound', { type: 'number', exclusiveMinimum: 19.98, multipleOf: 0.01 }, 20],
  ['a decimal multiple', { type: 'number', minimum: 0.2, maximum: 0.25, multipleOf: 0.07 }, 0.21],
  ['a common multiple', { ...integer, allOf: [{ multipleOf: 4 }, { multipleOf: 6 }] }, 12],
  ['a number between close bounds', { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.001 }, 0.0009],
  ['a number under a negative bound', { ...integer, exclusiveMaximum: -7, multipleOf: 7 }, -14],
  ['a bigint past the safe range', { ...integer, exclusiveMinimum: 9007199254740993n }, 9007199254740994n],
  ['a fraction, where an integer would match twice', { oneOf: [integer, { type: 'number' }] }, 1.5],
  ['the type that the keywords speak of', { items: { minimum: 5 } }, [5]],
  ['distinct items', list(integer, { minItems: 3, uniqueItems: true }), [1, 2, 3]],
  ['repeated items where there are too few', list(boolean, { minItems: 3 }), [true, false, true]],
  ['a tuple', { type: 'array', prefixItems: [string, boolean], items: false }, ['string', true]],
  ['what a list must contain', list(integer, { contains: { minimum: 9 }, minContains: 2 }), [9, 10]],
  ['an entry of a map', { type: 'object', additionalProperties: integer }, { key1: 1 }],
  [
    'names that propertyNames allows',
    { propertyNames: { enum: ['x', 'y'] }, minProperties: 2 },
    { x: 'string', y: 'string' },
  ],
  [
    'no more than maxProperties',
    object({ a: boolean, b: boolean }, { maxProperties: 1, required: ['b'] }),
    { b: true },
  ],
  ['a property named __proto__', whole({ ['__proto__']: integer }), { ['__proto__']: 1 }],
  [
    'a request without readOnly',
    account,
    { name: 'string', secret: 'string', note: 'string' },
    { direction: 'request' },
  ],
  ['a response without writeOnly', account, { id: 1, name: 'string', note: 'string' }, { direction: 'response' }],
  [
    'no writeOnly even where it is allowed',
    account,
    { id: 1, name: 'string' },
    { direction: 'response', minimal: true, writeOnly: 'allow' },
  ],
  [
    'required properties only',
    { ...account, example: { id: 2, name: 'a', secret: 'b', note: 'c' } },
    { id: 1, name: 'string', secret: 'string' },
    { minimal: true },
  ],
  [
    'an example without its writeOnly parts',
    list(account, { example: [{ id: 2, name: 'a', secret: 'b' }] }),
    [{ id: 2, name: 'a' }],
    { direction: 'response' },
  ],
  [
    "more than a parent's example",
    { allOf: [object({ a: integer }, { example: { a: 5 } }), object({ b: boolean })] },
    { a: 1, b: true },
  ],
  [
    'no example with an unknown field, if those are refused',
    object({ a: object({ b: integer }, { example: { c: 1 } }) }),
    { a: { b: 1 } },
    { unknownFields: 'reject' },
  ],
  [
    'a tag by schema key',
    { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
    { kind: 'Cat', lives: 1 },
    { schemas: pets },
  ],
  [
    'a tag by mapping',
    { oneOf: [ref('Dog'), ref('Cat')], discriminator: { propertyName: 'kind', mapping: { hound: 'Dog' } } },
    { kind: 'hound', tricks: 1 },
    { schemas: pets },
  ],
  [
    "a child's key as its parent's tag",
    { allOf: [ref('Pet'), object({ lives: integer })] },
    { kind: 'Subject', lives: 1 },
    { schemas: { Pet: whole({ kind: string }, { discriminator: { propertyName: 'kind' } }) } },
  ],
  [
    'one of two exclusive properties',
    object({ a: integer, b: integer }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
    { a: 1 },
  ],
  [
    'what a condition asks for',
    whole({ kind: string }, { if: object({ kind: { const: 'x' } }), then: whole({ size: { minimum: 3 } }) }),
    { kind: 'x', size: 3 },
  ],
  ['the other arm of a condition', { ...integer, if: { maximum: 4 }, then: false }, 5],
  ['what not leaves', { enum: ['a', 'b'], not: { const: 'a' } }, 'b'],
  [
    'dependent properties',
    object(
      { a: integer, b: integer, c: integer },
      { required: ['a'], dependentRequired: { a: ['b'] }, dependentSchemas: { b: whole({ d: boolean }) } },
    ),
    { a: 1, b: 1, d: true },
    { minimal: true },
  ],
  [
    'an equal sibling',
    whole({ word: { ...string, example: 'x' }, again: { ...string, 'x-compare': { eq: 'word' } } }),
    { word: 'x', again: 'x' },
  ],
  [
    'a chain of comparisons',
    whole({ c: { ...integer, 'x-compare': { gt: 'b' } }, b: { ...integer, 'x-compare': { gt: 'a' } }, a: integer }),
    { c: 3, b: 2, a: 1 },
  ],
  [
    'a value that a rule takes',
    { ...integer, 'x-validate': 'even' },
    2,
    { rules: { even: (value) => value % 2 === 0 } },
  ],
  ['a cycle that ends at an optional property', object({ name: string, parent: ref('Subject') }), { name: 'string' }],
  ['a cycle that ends in an empty list', whole({ children: list(ref('Subject')) }), { children: [] }],
  [
    'a cycle that ends in null',
    whole({ next: { ...ref('Subject'), nullable: true } }),
    { next: null },
    { openapi: '3.0.3' },
  ],
  ['a cycle that ends in another branch', { oneOf: [whole({ not: ref('Subject') }), boolean] }, { not: true }],
];

for (const [what, schema, expected, options] of exact) {
  test(`samples ${what}`, async () => assert.deepEqual(await sample(schema, options), expected));
}

const formats = `date time date-time duration email idn-email hostname idn-hostname ipv4 ipv6 uri uri-reference iri
  iri-reference uri-template uuid json-pointer relative-json-pointer regex byte`.split(/\s+/);

for (const format of formats) {
  test(`samples many distinct values of the format ${format}`, async () => {
    const values = await sample(list({ ...string, format }, { minItems: 300, uniqueItems: true }));
    assert.equal(new Set(values).size, 300);
  });
}

test('samples each of the extra formats', async () => {
  const properties = Object.fromEntries(Object.keys(extraFormats).map((format) => [format, { ...string, format }]));
  const value = await sample(object(properties), { formats: extraFormats });
  assert.deepEqual(
    Object.keys(extraFormats).filter((format) => !(format in value)),
    [],
  );
});

const satisfiable = [
  ['a short email', { ...string, format: 'email', maxLength: 10 }, /^.+@/],
  ['a long URI', { ...string, format: 'uri', minLength: 60 }, /^https:.{54}/],
  ['long base64', { ...string, format: 'byte', minLength: 21 }, /^.{24}$/],
  ['a date-time with milliseconds', { ...string, format: 'date-time', pattern: String.raw`\.\d{3}Z$` }, /\.000Z$/],
  ['a format and a pattern', { ...string, format: 'email', pattern: String.raw`^[a-z]+@shop\.test$` }, /@shop/],
  ['a format of the user that is a RegExp', { ...string, format: 'sku' }, /^SKU-/, { formats: { sku: /^SKU-\d{4}$/ } }],
  [
    'a later date',
    whole({
      to: { ...string, format: 'date', 'x-compare': { gt: 'from' } },
      from: { ...string, format: 'date', example: '2099-01-01' },
    }),
    /"to":"20/,
  ],
  ['distinct objects', list(whole({ a: boolean, b: boolean }), { minItems: 4, uniqueItems: true }), /false,"b":false/],
  [
    'names by pattern',
    { patternProperties: { '^x-[a-z]+$': integer }, additionalProperties: false, minProperties: 3 },
    /"x-/,
  ],
  [
    'branches that only a further property tells apart',
    { oneOf: [object({ a: integer }), object({ b: integer })] },
    /"a":1/,
  ],
  ['a list that matches one branch only', { oneOf: [list(integer), list(integer, { maxItems: 1 })] }, /^\[1,2/],
  [
    'a long list of conditions on one tag',
    whole(
      { kind: { enum: [...'abcdefghijklmnop'] } },
      {
        allOf: [...'abcdefghijklmnop'].map((kind) => ({
          if: object({ kind: { const: kind } }),
          then: { required: [kind] },
        })),
      },
    ),
    /"kind":"a"/,
  ],
];

for (const [what, schema, expected, options] of satisfiable) {
  test(`samples ${what}`, async () => {
    const value = await sample(schema, options);
    assert.match(typeof value === 'string' ? value : stringify(value), expected);
  });
}

const impossible = [
  ['false', false, [': false']],
  ['bounds that leave nothing', whole({ size: { ...integer, minimum: 5, maximum: 4 } }), ['size: minimum']],
  ['a cycle with no end', whole({ next: ref('Subject') }), ['next: type']],
  ['more distinct items than there are', list(boolean, { minItems: 3, uniqueItems: true }), [': minItems']],
  ['a string of a billion characters', { ...string, minLength: 1e9 }, [': minLength']],
  ['a list of a billion items', list(integer, { minItems: 1e9 }), [': minItems']],
  [
    'a rule that nothing satisfies',
    { ...string, 'x-validate': 'never' },
    [': never'],
    { rules: { never: () => false } },
  ],
];

for (const [what, schema, errors, options] of impossible) {
  test(`says why there is no sample of ${what}`, async () => assert.deepEqual(await sample(schema, options), errors));
}

test('samples a binary string as a File', async () => {
  const { photo } = await sample(whole({ photo: { ...string, format: 'binary', example: 'photo.png' } }));
  assert.equal(await photo.text(), 'string');
});

test('samples a child in Swagger 2.0 with its own tag', async () => {
  const definitions = {
    Pet: whole({ kind: { ...string, enum: ['Cat'] } }, { discriminator: 'kind' }),
    Cat: { allOf: [{ $ref: '#/definitions/Pet' }, whole({ lives: integer })] },
  };
  const engine = engineOf(await contractWith({ swagger: '2.0', definitions }));
  assert.deepEqual(sampleOf(engine, engine.spec.namedSchema('Pet'), 'response').value, { kind: 'Cat', lives: 1 });
});

test('keeps the sample of many schemas that all refer to each other small', async () => {
  const names = Array.from({ length: 25 }, (_, index) => `S${index}`);
  const linked = () => object({ id: integer, ...Object.fromEntries(names.map((name) => [name, ref(name)])) });
  const value = await sample(linked(), { schemas: Object.fromEntries(names.map((name) => [name, linked()])) });
  assert.deepEqual(Object.keys(value), ['id', ...names]);
  assert.ok(stringify(value).length < 20_000);
});

test('gives up on a schema whose smallest value has 2 ** 40 parts', async () => {
  const level = (depth) => (depth === 40 ? integer : whole({ a: ref(`L${depth + 1}`), b: ref(`L${depth + 1}`) }));
  const schemas = Object.fromEntries(Array.from({ length: 41 }, (_, depth) => [`L${depth}`, level(depth)]));
  assert.deepEqual(await sample(ref('L0'), { schemas }), [': required']);
});

test("shares nothing with the document's examples", async () => {
  const Subject = object({ tags: { example: ['a'] }, kind: { const: { a: 1 } } });
  const engine = engineOf(await contractWith({ components: { schemas: { Subject } } }));
  const take = () => sampleOf(engine, engine.spec.namedSchema('Subject'), undefined).value;
  take().tags.push('b');
  take().kind.a = 2;
  assert.deepEqual(take(), { tags: ['a'], kind: { a: 1 } });
});
