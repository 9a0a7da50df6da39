// Loaded on first use. A CommonJS `require` is synchronous, and bundlers follow it.
import requireEsm = require('../spec/require-esm.cjs');

type Multipart = typeof import('@remix-run/multipart-parser');

export = {
  multipart: (): Multipart =>
    requireEsm(
      () => require('@remix-run/multipart-parser'),
      () => ['@remix-run/multipart-parser', __filename],
    ) as Multipart,
};
