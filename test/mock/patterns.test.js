import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { engineOf } from '../../dist/contract/contract.js';
import { sampleOf } from '../../dist/mock/sample.js';
import { contractWith } from '../support/documents.js';

const engine = engineOf(await contractWith({}));
const sample = (schema) => sampleOf(engine, engine.spec.schema({ type: 'string', ...schema }), undefined);

const patterns = [
  ['classes and counts', /^[A-Z]{2}\d{9}[A-Z]{2}$/],
  ['a slug of an exact length', /^[a-z0-9]+(?:-[a-z0-9]+)*$/, 40, 40],
  ['a choice by length', /^(?:\d{5}|\d{5}-\d{4})$/, 10],
  ['an optional part that the length rules out', /^\d{2}(-\d{4})?$/, 0, 3],
  ['repeated pairs', /^(?:[0-9a-f]{2})+$/, 9, 10],
  ['a password with lookaheads', /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,}$/, 12, 16],
  ['a negative lookahead', /^(?!a)[a-c]+(?<!c)$/],
  ['back references', /^(\w{3})-(?<end>\d+)-\1-\k<end>$/],
  ['Unicode properties', /^\p{Script=Greek}\p{Lu}\u{1F600}[\u4e00-\u9fff]+$/u],
  ['negated classes', /^[^\w\s][^a-z]\S\W\D$/],
  ['escapes', /^\x41\u0042\t\.\/[\]\-^]\b.$/],
  ['syntax that is only legal without the u flag', { source: String.raw`^\_\-a{,2}]$` }],
  ['an anchored start, padded', /^ab/, 10],
  ['an anchored end, padded', /ab$/, 10],
  ['lazy and nested repeats', /^(?:a*?b??)*c{2,}?$/, 5],
  ['nothing at all', /^$/],
  ['an ARN', /^arn:aws[a-z-]*:iam::\d{12}:role\/[\w+=,.@-]{1,64}$/, 20, 2048],
];

for (const [what, { source }, minLength = 0, maxLength = 100] of patterns) {
  test(`samples a pattern with ${what}`, () => {
    const result = sample({ pattern: source, minLength, maxLength });
    assert.deepEqual(result.errors, undefined);
    assert.match(result.value, new RegExp(source, source.includes('\\p') ? 'u' : ''));
  });
}

for (const pattern of ['^a(?=b)c$', '[]', '^(?:(?:a{1000}){1000}){1000}$', '^(?:(?:){1000000000}){1000000000}a^']) {
  test(`says that it has no sample of ${pattern}`, () => assert.equal(sample({ pattern }).errors[0].code, 'pattern'));
}

const { expression } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('a', '\\d', '\\w', '[A-F]', '[^a-z]', '.', '\\.', '-'),
    fc.array(tie('expression'), { minLength: 1, maxLength: 2 }).map((options) => `(${options.join('|')})`),
  ),
  expression: fc
    .array(fc.tuple(tie('atom'), fc.constantFrom('', '', '', '?', '{2}', '{1,3}')), { minLength: 1, maxLength: 3 })
    .map((pieces) => pieces.flat().join('')),
}));

test('samples any pattern without lookarounds, and the same way each time', () => {
  const property = fc.property(expression, (source) => {
    const { value } = sample({ pattern: `^${source}$` });
    assert.match(value, new RegExp(`^${source}$`));
    assert.equal(sample({ pattern: `^${source}$` }).value, value);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
