import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCli } from '../support/cli.js';

test('the example passes specbound check', async () => {
  // tsx rewrites the files that it loads, ours too, which would garble their coverage.
  const { code, stdout, stderr } = await runCli(['check', 'examples/builder/api.ts'], {
    env: { NODE_V8_COVERAGE: '' },
  });
  assert.equal(code, 0, stdout + stderr);
});
