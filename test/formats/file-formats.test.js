import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { compileSchema } from 'specbound';
import { extraFormats, fileFormats } from 'specbound/formats';
import { folderWith } from '../support/folders.js';

function disk(t) {
  const folder = folderWith(t, { 'root/a.txt': '', 'root/sub/é b': '', 'root/..c': '', 'root-twin/secret': '' });
  const links = { inner: 'sub/é b', outer: '../root-twin/secret', away: '../root-twin', loop: 'loop', gone: 'nothing' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, 'root', name));
  symlinkSync('root', join(folder, 'link'));
  return folder;
}

const passing = (format, root, values) =>
  values.filter((value) => compileSchema({ format }, { formats: fileFormats(root) })(value).ok);

test('file takes only a file under the root', (t) => {
  const root = join(disk(t), 'root');
  const valid = ['a.txt', './a.txt', 'sub/é b', '..c', 'inner'];
  const outside = ['outer', 'away/secret', '../root-twin/secret', '../root/a.txt', 'away/../root/a.txt', '/a.txt'];
  const others = ['', 'sub', 'missing', 'loop', 'gone', 'a.txt/', 'a.txt\0', 'a'.repeat(5000), join(root, 'a.txt')];
  assert.deepEqual(passing('file', root, [...valid, ...outside, ...others]), valid);
});

test('dir takes only a folder under the root', (t) => {
  const valid = ['.', 'sub', 'sub/'];
  assert.deepEqual(passing('dir', join(disk(t), 'root'), [...valid, '', '..', 'sub/..', 'away', 'a.txt']), valid);
});

test('the root may be a link, a URL, or end in a slash', (t) => {
  const folder = disk(t);
  for (const root of [join(folder, 'link'), pathToFileURL(join(folder, 'root')), join(folder, 'root/')]) {
    assert.deepEqual(passing('file', root, ['a.txt', 'outer']), ['a.txt']);
  }
});

test('a root that is no folder throws at once', (t) => {
  for (const name of ['missing', 'root/a.txt']) assert.throws(() => fileFormats(join(disk(t), name)), /not a folder/);
  for (const root of [undefined, '']) assert.throws(() => fileFormats(root), /must be the path or file URL/);
});

test('neither is among the extra formats', () => {
  assert.deepEqual([extraFormats.file, extraFormats.dir], [undefined, undefined]);
});
