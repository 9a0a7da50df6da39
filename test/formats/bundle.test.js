import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { root } from '../support/cli.js';

test('the formats bundle for a browser, and run with nothing of Node', async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export * from 'specbound/formats'", resolveDir: root },
    bundle: true,
    platform: 'browser',
    globalName: 'formats',
    write: false,
  });
  const { extraFormats, fileFormats } = runInNewContext(`${outputFiles[0].text}; formats`, {
    atob,
    TextDecoder,
    TextEncoder,
    URL,
  });
  const values = {
    'btc-addr': '1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa',
    'postcode-de': '10115',
    'iso3166-alpha2': 'NZ',
    isbn: '0306406152',
    jwt: 'e30.e30.',
    ip: '::1',
  };
  for (const [name, value] of Object.entries(values)) {
    assert.deepEqual(
      [value, `${value}!`].map((text) => extraFormats[name].string(text)),
      [true, false],
      name,
    );
  }
  assert.throws(() => fileFormats('.'), /needs the file system of Node/);
});
