import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { DocumentError, loadContract } from 'specbound';
import { documentWith } from '../support/documents.js';
import { folderWith } from '../support/folders.js';

const load = (t, content, name = 'api.yaml') => loadContract(join(folderWith(t, { [name]: content }), name));

const document = { openapi: '3.1.0', info: { title: 'Café 😀', description: 'a\nb\n' } };
const yaml = 'openapi: 3.1.0\ninfo:\n  title: Café 😀\n  description: |\n    a\n    b\n';
const text = JSON.stringify(document, null, '\t');
const utf16 = (content) => Buffer.from(content, 'utf16le');

const savings = [
  ['with a byte order mark', `\ufeff${yaml}`],
  ['as JSON with a byte order mark', `\ufeff${text}`, 'api.json'],
  ['in UTF-16', utf16(`\ufeff${yaml}`)],
  ['in big-endian UTF-16', utf16(`\ufeff${text}`).swap16(), 'api.json'],
  ['in UTF-16 with no mark', utf16(text), 'api.json'],
  ['in big-endian UTF-16 with no mark', utf16(yaml).swap16()],
  ['with CRLF', yaml.replaceAll('\n', '\r\n')],
  ['with lone carriage returns', yaml.replaceAll('\n', '\r')],
  ['with document markers', `%YAML 1.2\n---\n${yaml}...\n---\n`],
  ['as JSON in a .yaml', text],
  ['as YAML in a .json', yaml, 'api.json'],
  ['under an odd name', yaml, 'my é/100% #1?.YML'],
];

for (const [how, content, name] of savings) {
  test(`a file saved ${how} gives the same document`, async (t) => {
    assert.deepEqual((await load(t, content, name)).document, document);
  });
}

const HEAD = 'openapi: 3.1.0\n';
const meanings = [
  ['no, yes and dates are strings', 'x-a: [no, on, 2030-01-02, 1:30, 1_0]', ['no', 'on', '2030-01-02', '1:30', '1_0']],
  ['keys are text', 'x-a: { 200: 1, 1.0: 2, null: 3, __proto__: 4 }', { 200: 1, '1.0': 2, null: 3, ['__proto__']: 4 }],
  ['large integers keep their digits', 'x-a: [9223372036854775807, 0x10, 1e3]', [9223372036854775807n, 16, 1000]],
  [
    'merge keys yield to own keys, and to earlier maps',
    'x-b: &b { p: 1, q: 1 }\nx-a: { p: 0, <<: [*b, { q: 2, r: 2 }] }',
    { p: 0, q: 1, r: 2 },
  ],
  ['an anchor may be used thousands of times', `x-b: &b [1]\nx-a: [${'*b,'.repeat(2000)}]`, Array(2000).fill([1])],
  ['tags make no objects', 'x-a: [!!binary aGk=, !!timestamp 2030-01-02, !own x]', ['aGk=', '2030-01-02', 'x']],
];

for (const [rule, lines, value] of meanings) {
  test(`in YAML, ${rule}`, async (t) => assert.deepEqual((await load(t, HEAD + lines)).document['x-a'], value));
}

test('a %YAML 1.1 directive changes no meaning', async (t) => {
  assert.deepEqual((await load(t, `%YAML 1.1\n---\n${HEAD}x-a: [no, 2030-01-02]`)).document['x-a'], [
    'no',
    '2030-01-02',
  ]);
});

test('large integers in JSON keep their digits', async (t) => {
  const { document } = await load(t, '{"openapi":"3.1.0","x-a":[9223372036854775807,1e30]}');
  assert.deepEqual(document['x-a'], [9223372036854775807n, 1e30]);
});

test('a string of millions of escapes does not overflow the stack', async (t) => {
  const content = `{"x-a":"${'a\\n'.repeat(4e6)}","x-b":9223372036854775807,\n"openapi":"9.0"}`;
  await assert.rejects(load(t, content), /api.yaml:2:1: the version "9.0"/);
});

test('a version may be an unquoted number', async (t) => {
  const nullable = '{ A: { type: string, nullable: true, x-nullable: true } }';
  const takesNull = async (content) => (await load(t, content)).validate('A', null).ok;
  assert.equal(await takesNull(`openapi: 3.0\ncomponents: { schemas: ${nullable} }`), true);
  assert.equal(await takesNull(`openapi: 3.1\ncomponents: { schemas: ${nullable} }`), false);
  assert.equal(await takesNull(`swagger: 2.0\ndefinitions: ${nullable}`), true);
});

const bomb = (first) =>
  HEAD +
  [...'abcdefghi']
    .map((name, index, names) => `${name}: &${name} [${index ? `*${names[index - 1]},`.repeat(9) : first}]`)
    .join('\n');
const schemas = (lines) => `${HEAD}components:\n  schemas:\n    ${lines.join('\n    ')}`;

// prettier-ignore
const refusals = [
  ['an empty file', '# nothing\n', 'syntax', /api.yaml: the file is empty/],
  ['two documents', `${HEAD}---\n${HEAD}`, 'syntax', /several YAML documents/],
  ['a YAML error', `${HEAD}info:\n\ttitle: a`, 'syntax', /api.yaml:3:1: this is not valid YAML: Tabs/],
  ['a JSON error', '{\n  "openapi": "3.1.0",\n}', 'syntax', /api.json:3:1: this is not valid JSON: expected a key/, 'api.json'],
  ['a truncated JSON file', '{"a": [1', 'syntax', /api.JSON:1:9: .*expected "," or "]"/, 'api.JSON'],
  ['a duplicate YAML key', `${HEAD}paths:\n  200: 1\n  "200": 2`, 'duplicate-key', /api.yaml:4:3: the key "200" is given twice/],
  ['a file in Latin-1', Buffer.from(`${HEAD}x: café`, 'latin1'), 'encoding', /api.yaml:2:7: this is not UTF-8 text/],
  ['a file in UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0]), 'encoding', /neither UTF-8 nor UTF-16/],
  ['a missing version', 'info: {}', 'version', /api.yaml:1:1: .*it has no version/],
  ['a page of HTML', '<html></html>', 'version', /not an OpenAPI document/],
  ['an unknown version', 'info: {}\nopenapi: 4.0.0', 'version', /api.yaml:2:1: the version "4.0.0" is not supported/],
  ['an alias with no anchor', `${HEAD}a: *b`, 'alias', /api.yaml:2:4: no anchor &b/],
  ['an alias inside its anchor', `${HEAD}a: &a [*a]`, 'alias', /inside its own anchor/],
  ['a merge of what is no map', `${HEAD}<<: 1`, 'syntax', /a merge key \(<<\) takes a map/],
  ['an alias bomb', bomb('1,1,1,1,1,1,1,1,1'), 'alias', /aliases expand to more than/],
  ['an alias bomb of long texts', `${HEAD}a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(1000)}]`, 'alias', /aliases expand to more than/],
  ['JSON nested without end', '['.repeat(20_000) + ']'.repeat(20_000), 'depth', /nested more than 500 deep/],
  ['YAML nested too deep', `${HEAD}a: ${'['.repeat(501)}${']'.repeat(501)}`, 'depth', /nested more than 500 deep/],
  ['YAML nested past the stack', `${HEAD}a: ${'['.repeat(10_000)}${']'.repeat(10_000)}`, 'depth', /nested more than 500 deep/],
  ['a block of YAML nested past the stack', `${HEAD}a:\n${'- '.repeat(10_000)}1\nb: 1`, 'depth', /nested more than 500 deep/],
  ['a dangling reference', schemas(['User: {}', "A: { $ref: '#/components/schemas/Usr' }"]), 'dangling-ref', /api.yaml:5:10: .*Did you mean "#\/components\/schemas\/User"/],
  ['a reference by title', schemas(['u: { title: User }', "A: { $ref: '#/components/schemas/User' }"]), 'ref-by-title', /Write "#\/components\/schemas\/u"/],
  ['a reference to what every object has', schemas(["A: { $ref: '#/constructor' }"]), 'dangling-ref', /nothing at that place/],
  ['a reference to a missing file', schemas(['A: { $ref: gone.yaml }']), 'dangling-ref', /api.yaml:4:10: .*gone.yaml: there is no such file/],
  ['a reference to a folder', schemas(['A: { $ref: ./ }']), 'dangling-ref', /not an ordinary file/],
  ['a reference to an unknown $id', schemas(["A: { $ref: 'urn:x:b' }"]), 'dangling-ref', /no schema has that \$id/],
  ['a reference that is no address', schemas(["A: { $ref: 'http://' }"]), 'dangling-ref', /not a valid address/],
  ['a reference with control characters', schemas(['A: { $ref: "#/\\e[2J\\x9b" }']), 'dangling-ref', /"#\/\\u001b\[2J\\u009b"/],
  ['an endless chain of references', schemas(["A: { $ref: '#/components/schemas/B' }", "B: { $ref: 'api.yaml#/components/schemas/A' }"]), 'endless-ref', /api.yaml:4:10: .*leads back to itself/],
  ['a path item that is itself', `${HEAD}paths:\n  /a: { $ref: '#/paths/~1a' }`, 'endless-ref', /api.yaml:3:9/],
  ['a rule with no function on a Swagger parameter', 'swagger: "2.0"\nparameters:\n  p: { type: string, x-validate: odd }', 'missing-rule', /api.yaml:3:22/],
];

for (const [what, content, rule, message, name] of refusals) {
  test(`${what} is refused with its cause`, async (t) => {
    await assert.rejects(load(t, content, name), (error) => {
      assert.ok(error instanceof DocumentError, error);
      assert.match(error.message, message);
      assert.equal(error.findings[0].rule, rule);
      return true;
    });
  });
}

test('a fault in another file is reported at its own line', async (t) => {
  const folder = folderWith(t, { 'api.yaml': schemas(['A: { $ref: a.yaml }']), 'a.yaml': 'items:\n  $ref: "#/nope"' });
  await assert.rejects(loadContract(join(folder, 'api.yaml')), /a\.yaml:2:3: the \$ref "#\/nope" cannot be followed/);
});

test('a document is named by a path or a file URL, and one that cannot be read says why', async (t) => {
  const folder = folderWith(t, { 'api.json': documentWith({}) });
  const url = pathToFileURL(join(folder, 'api.json'));
  for (const address of [url, url.href]) assert.deepEqual((await loadContract(address)).document, documentWith({}));
  await assert.rejects(loadContract(join(folder, 'gone.yaml')), {
    name: 'DocumentError',
    message: /gone.yaml: there is no such file/,
  });
  await assert.rejects(loadContract(folder), /this is a folder, not a file/);
});
