import { contractWith } from '../support/documents.js';

export const contractOf = (schemas, options, openapi = '3.1.0') =>
  contractWith({ openapi, components: { schemas } }, options);

export const object = (properties, more) => ({ type: 'object', properties, ...more });
export const text = (more) => ({ type: 'string', ...more });

/** A result's errors as "field: message". */
export const complaints = (result) => (result.errors ?? []).map(({ field, message }) => `${field}: ${message}`);
