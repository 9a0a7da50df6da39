// Loaded on first use. A CommonJS `require` is synchronous, and bundlers follow it.
type Multipart = typeof import('@remix-run/multipart-parser');

export = {
  multipart: (): Multipart => require('@remix-run/multipart-parser') as Multipart,
};
