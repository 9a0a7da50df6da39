import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as translator from 'openapi-typescript';
import { engineOf } from '../../dist/contract/contract.js';
import { writeTypes } from '../../dist/generate/types/index.js';
import { contractWith, ref } from '../support/documents.js';
import { compile } from './compile.js';
import { rows } from './type-rows.js';

// Called directly, as each run of the command would load the TypeScript compiler again.
const typesOf = async (parts) => writeTypes(engineOf(await contractWith(parts)), translator);

// Assignability alone would miss an optional property too many, so the keys are compared as well.
const SAME = `
type Keys<T> = T extends readonly (infer Item)[] ? (Item extends readonly unknown[] ? never : Keys<Item>) : T extends object ? keyof T : never;
export type Same<A, B> = [A, B, Keys<A>, Keys<B>] extends [B, A, Keys<B>, Keys<A>] ? true : { got: A };
export type Fits<T extends import('specbound').ApiTypes> = T;
export type Checked = Fits<Api>;`;

const files = {};
for (const [index, [, parts, ...pairs]] of rows.entries()) {
  const checks = pairs.map(([actual, expected], n) => `export const check${n}: Same<${actual}, ${expected}> = true;`);
  files[`row${index}.ts`] = [await typesOf(parts), SAME, ...checks].join('\n');
}
const errors = compile({
  ...files,
  'unlike.ts': `${files['row0.ts']}\nexport const unlike: Same<{ a: 1 }, { a: 1; b?: 1 }> = true;`,
});

for (const [index, [trait]] of rows.entries()) {
  test(`types ${trait}`, () => assert.deepEqual(errors[`row${index}.ts`], []));
}

test('the comparison tells unlike types apart', () => assert.equal(errors['unlike.ts'].length, 1));

test('no control character reaches the file raw', () => {
  for (const text of Object.values(files)) assert.doesNotMatch(text.split(SAME)[0], /[^\P{Cc}\n]|[\u2028\u202e]/u);
});

test('a long chain of schemas, each used twice, is written once', async () => {
  const link = (index) => ({ properties: { a: ref(`S${index + 1}`), b: ref(`S${index + 1}`) } });
  const schemas = Object.fromEntries(Array.from({ length: 1500 }, (_, index) => [`S${index}`, link(index)]));
  const text = await typesOf({ components: { schemas: { ...schemas, S1500: { type: 'string' } } } });
  assert.equal(text.match(/^type S\d+ =/gm).length, 1500);
});
