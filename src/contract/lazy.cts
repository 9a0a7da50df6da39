// Loaded on first use. A CommonJS `require` is synchronous, and bundlers follow it.
type Check = typeof import('../check/index.js');

export = {
  check: (): Check => require('../check/index.js') as Check,
};
