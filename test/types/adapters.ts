import { createServer } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import createClient from 'openapi-fetch';
import { loadContract, type Contract, type Validated } from 'specbound';
import { enforce as forExpress, type Handlers } from 'specbound/express';
import { enforce as forFastify } from 'specbound/fastify';
import { enforce as forFetch } from 'specbound/fetch';
import { enforce as forHono } from 'specbound/hono';
import { enforce as forKoa } from 'specbound/koa';
import { enforce as forNode } from 'specbound/node';
import type { Api, paths } from '../../examples/accounts/api.js';

const untyped = await loadContract('openapi.yaml');
const contract = await loadContract<Api>('openapi.yaml');

export const anyContract: Contract = contract;

express()
  .use(
    forExpress(untyped, {
      security: { bearer: ({ request }) => request.ip },
      handlers: { any: ({ path }) => ({ status: 200, body: path.id }) },
    }),
  )
  .get('/', (request, response) => {
    response.json(request.validated.path.id);
    // @ts-expect-error -- there is no such part
    response.json(request.validated.params);
    const { path } = request.validated as Validated<Api, 'getProfile'>;
    response.json(path.userId satisfies number);
  });

const fastify = Fastify();
await fastify.register(forFastify(contract, { security: { bearer: ({ request }) => request.id } }));
fastify.get('/', ({ validated }) => validated.operation.method satisfies string);

new Koa().use(forKoa(contract, { formatError: (error, context) => [error.status, context.path] })).use(({ state }) => {
  // @ts-expect-error -- a method is text
  return state.validated.operation.method satisfies number;
});

new Hono().use(forHono(contract)).get('/', (context) => context.text(context.var.validated.operation.path));

createServer(forNode(contract));
createServer((request, response) =>
  forNode(contract)(request, response, ({ validated }) => response.end(validated.operation.path)),
);
await forFetch(contract)(new Request('/'), ({ validated }) => Response.json(validated.query));

forExpress(contract, {
  // @ts-expect-error -- there is no such operation
  streams: ['upload'],
  handlers: {
    changePassword: () => ({ status: 204 }),
    listOrganisations: async ({ query }) => ({ status: 200, body: [{ id: query.limit, name: 'A' }] }),
    // @ts-expect-error -- the status is not declared
    getProfile: () => ({ status: 202, body: { id: 1, name: 'A', bio: '' } }),
    // @ts-expect-error -- the token is missing
    signIn: () => ({ status: 201, body: { userId: 1 } }),
  },
});

// @ts-expect-error -- there is no such operation
export const mistyped: Handlers<Api> = { getProfil: () => ({ status: 204 }) };

// @ts-expect-error -- there is no such path
await createClient<paths>().GET('/user/me');
