import { loadContract } from 'specbound';

/** A whole document around the given parts: 3.1, unless they have `openapi` or `swagger`. */
export function documentWith(parts) {
  const version = parts.swagger ? {} : { openapi: '3.1.0' };
  return { ...version, info: { title: 'Test', version: '1' }, paths: {}, ...parts };
}

export const contractWith = (parts, options) => loadContract(documentWith(parts), options);

/** A `content` map with one JSON schema. */
export const json = (schema) => ({ content: { 'application/json': { schema } } });

export const ref = (key) => ({ $ref: `#/components/schemas/${key}` });

/** A result's errors as "field: code", or its value where it has none. */
export const outcome = (result) =>
  result.ok ? result.value : result.errors.map(({ field, code }) => `${field}: ${code}`);
