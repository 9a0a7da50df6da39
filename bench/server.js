// One of the apps that servers.js puts under load. It tells its port to its parent.
import express from 'express';
import Fastify from 'fastify';
import { loadContract } from 'specbound';
import { enforce as forExpress } from 'specbound/express';
import { enforce as forFastify } from 'specbound/fastify';
import { shopDocument } from './workloads.js';

const ROUTE = '/shops/:shopId/orders';
const answer = () => ({ ok: true });
const peers = () => import('./peers/index.js');

function expressWith(...middleware) {
  const app = express()
    .use(middleware)
    .all(ROUTE, (_, response) => response.json(answer()));
  return new Promise((resolve) =>
    app.listen(0, '127.0.0.1').on('listening', function () {
      resolve(this);
    }),
  );
}

async function fastifyWith(setUp) {
  const app = Fastify({ ajv: { customOptions: { strict: false } } });
  await setUp(app);
  await app.listen({ port: 0, host: '127.0.0.1' });
  return app.server;
}
const addRoutes = (app) => void app.route({ method: ['GET', 'POST'], url: ROUTE, handler: answer });

const apps = {
  'Express bare': () => expressWith(express.json()),
  'Express specbound': async () => expressWith(forExpress(await loadContract(shopDocument()))),
  'Express peer': async () => expressWith(express.json(), ...(await peers()).expressValidator(shopDocument())),
  'Fastify bare': () => fastifyWith(addRoutes),
  'Fastify specbound': () =>
    fastifyWith(async (app) => {
      await app.register(forFastify(await loadContract(shopDocument())));
      addRoutes(app);
    }),
  'Fastify peer': () =>
    fastifyWith(async (app) => {
      const serviceHandlers = { listOrders: answer, createOrder: answer };
      await app.register((await peers()).glue, { specification: shopDocument(), serviceHandlers });
    }),
};

process.send((await apps[process.argv[2]]()).address().port);
process.on('disconnect', () => process.exit());
