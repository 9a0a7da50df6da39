import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCli } from '../support/cli.js';
import { documentWith } from '../support/documents.js';
import { folderWith } from '../support/folders.js';

const responses = { 200: { description: 'Fine' } };
const inPath = (name, fields) => ({ name, in: 'path', required: true, schema: {}, ...fields });
const inQuery = (name) => ({ name, in: 'query', schema: {} });

const rename = (parts, casing) =>
  runCli(['export', '-', '--path-params', casing], { input: JSON.stringify(documentWith(parts)) });

async function assertBecomes(before, casing, after) {
  const { stdout, stderr } = await rename(before, casing);
  assert.equal(stderr, '');
  // As text, so that the order of keys counts.
  assert.equal(stdout, `${JSON.stringify(documentWith(after), null, 2)}\n`);
}

/** Each `user` and `post` must follow the casing. What is written out must stay. */
const blog = (user, post, clashingKey = post) => ({
  openapi: '3.2.0',
  $self: 'https://example.com/blog',
  paths: {
    '/first': {},
    [`/users/{${user}}`]: {
      parameters: [{ $ref: '#/components/parameters/user_id' }],
      get: {
        parameters: [inQuery('page_size')],
        responses: { 200: { links: { shared: { $ref: '#/components/links/post' } } } },
        callbacks: {
          done: {
            [`{$request.query.reply_to}/{$request.path.${user}}/{${post}}`]: { post: { parameters: [inPath(post)] } },
          },
        },
      },
    },
    [`/users/{${user}}/posts/{${post}+}.json?v={api_version}`]: {
      parameters: [{ $ref: `https://example.com/blog#/paths/~1users~1%7B${user}%7D/parameters/0` }],
      additionalOperations: {
        COPY: { operationId: 'copy', parameters: [inPath(post), inQuery('page_size'), inQuery('postId')] },
      },
    },
    '/cars/{car_id}': { get: { parameters: [inPath('car_id', { style: 'matrix' })] } },
    'x-{user_id}': {},
  },
  components: {
    parameters: { user_id: inPath(user, { description: 'user_id', schema: { properties: { user_id: {} } } }) },
    links: {
      post: {
        operationId: 'copy',
        parameters: {
          [`path.${user}`]: `$request.path.${user}`,
          [clashingKey]: '$response.body#/post_id',
          page_size: 1,
        },
        requestBody: { notes: [`By {$request.path.${user}}, {$request.query.page_size}`] },
      },
      user: { operationRef: `#/paths/~1users~1{${user}}/get`, parameters: { [user]: 1, page_size: 1 } },
      foreign: {
        operationRef: 'https://example.com/api.json#/paths/~1users~1{user_id}/get',
        parameters: { user_id: `$request.path.${user}` },
      },
    },
  },
});

test('renames templates, declarations, links, callbacks and references together, and nothing else', async () => {
  await assertBecomes(blog('user_id', 'post_id'), 'camel', blog('userId', 'postId', 'path.postId'));
});

test('follows a link from one file into another', async (t) => {
  const links = { next: { operationRef: 'user.json#/get', parameters: { user_id: 1 } } };
  const cwd = folderWith(t, {
    'api.json': documentWith({ paths: { '/{user_id}': { $ref: 'user.json' } }, components: { links } }),
    'user.json': { get: { parameters: [inPath('user_id')] } },
  });
  const { stdout } = await runCli(['export', 'api.json', '--path-params', 'camel'], { cwd });
  const { operationRef, parameters } = JSON.parse(stdout).components.links.next;
  assert.deepEqual([decodeURI(operationRef), parameters], ['#/paths/~1{userId}/get', { userId: 1 }]);
});

const NAMES = [
  ['user-id', 'userId', 'user_id'],
  ['OrderNumber', 'orderNumber', 'order_number'],
  ['HTTPServer', 'httpServer', 'http_server'],
  ['itemIDs', 'itemIDs', 'item_ids'],
  ['SHOP_ID', 'shopId', 'shop_id'],
  ['sha256Sum', 'sha256Sum', 'sha256_sum'],
  ['book.name', 'bookName', 'book_name'],
  ['_rev_id', '_revId', '_rev_id'],
  ['größe_über', 'größeÜber', 'größe_über'],
  ['*', '*', '*'],
];

const swaggerWith = (names) => ({
  swagger: '2.0',
  paths: Object.fromEntries(
    names.map((name, index) => [
      `/${index}/{${name}}`,
      { get: { parameters: [{ $ref: `#/parameters/p${index}` }], responses } },
    ]),
  ),
  parameters: Object.fromEntries(names.map((name, index) => [`p${index}`, { name, in: 'path', type: 'string' }])),
});
const column = (index) => swaggerWith(NAMES.map((row) => row[index]));

test('writes names in camel case', () => assertBecomes(column(0), 'camel', column(1)));
test('writes names in snake case', () => assertBecomes(column(0), 'snake', column(2)));

const COLLISIONS = [
  ['two parameters of one path', { '/{a_b}/{aB}': {} }, '"a_b" and "aB" would both become "aB"'],
  ['two paths', { '/{a_b}': {}, '/{aB}': {} }, '"/{a_b}" and "/{aB}" would both become "/{aB}"'],
];

for (const [trait, paths, message] of COLLISIONS) {
  test(`refuses to give ${trait} one name`, async () => {
    const { code, stdout, stderr } = await rename({ paths }, 'camel');
    assert.deepEqual([code, stdout], [2, '']);
    assert.equal(stderr.replace(/^\(stdin\):1:\d+: /, ''), `${message}. Rename one of them first.\n`);
  });
}
