export { buildDocument } from './document.js';
export { group, operation } from './operation.js';
export { s } from './s.js';

export type { Infer } from './infer.js';
export type { Route } from './operation.js';
export type { Schema } from './schema.js';
