import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contractWith } from '../support/documents.js';

export const [integer, number, string, boolean] = ['integer', 'number', 'string', 'boolean'].map((type) => ({ type }));
export const arrayOf = (items, more) => ({ type: 'array', items, ...more });
export const objectOf = (properties, more) => ({ type: 'object', properties, ...more });

class Refusal {
  constructor(errors) {
    this.errors = errors;
  }
}

/** What a row expects of input that is refused: each error as "field: code". */
export const refused = (...errors) => new Refusal(errors);

/** A result in the terms of a row: the value, or the part of it that `pick` gives, or else its refusal. */
export const verdict = (result, pick = (value) => value) =>
  result.ok ? pick(result.value) : new Refusal(result.errors.map(({ field, code }) => `${field}: ${code}`));

/** One test for each `[name, set-up, ...[input, expected]]`. `prepare` turns a set-up into a function of an input. */
export function rows(prepare, table) {
  for (const [name, setup, ...checks] of table) {
    test(name, async (t) => {
      const judge = await prepare(setup, t);
      for (const [input, expected] of checks) assert.deepEqual([input, await judge(input)], [input, expected]);
    });
  }
}

/** A contract whose one operation is `POST /x`. */
export const contractFor = (operation, { options, schemas, path = '/x', ...parts } = {}) =>
  contractWith(
    { paths: { [path]: { post: operation } }, ...(schemas && { components: { schemas } }), ...parts },
    options,
  );

export const post = (contract, message) => contract.validateRequest({ method: 'POST', url: '/x', ...message });

/** A multipart message. A part is `[name, content, { filename, type }]`, with text or bytes for content. */
export function multipart(...parts) {
  const chunks = parts.flatMap(([name, content, { filename, type } = {}]) => [
    `--edge\r\nContent-Disposition: form-data; name="${name}"`,
    filename === undefined ? '' : `; filename="${filename}"`,
    type === undefined ? '' : `\r\nContent-Type: ${type}`,
    '\r\n\r\n',
    content,
    '\r\n',
  ]);
  return {
    headers: { 'content-type': 'multipart/form-data; boundary=edge' },
    body: Buffer.concat([...chunks, '--edge--\r\n'].map((chunk) => Buffer.from(chunk))),
  };
}
