import { randomBytes } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { loadContract } from 'specbound';
import { enforce } from 'specbound/express';
import type { Api } from './api.js';
import { createHandlers } from './handlers.js';
import { hashPassword, strongPassword } from './passwords.js';
import { Store } from './store.js';

const document = new URL('../../specs/accounts.yaml', import.meta.url);
const contract = await loadContract<Api>(document, { rules: { strongPassword } });

const store = new Store();
const admin = { email: 'admin@example.com', password: randomBytes(9).toString('hex') };
store.add({ name: 'Admin', email: admin.email, role: 'admin', passwordHash: await hashPassword(admin.password) });

const app = express();
app.get('/', (request, response) => response.redirect('/docs'));
app.use(
  enforce(contract, {
    security: { bearer: ({ credentials }) => store.byToken(credentials) },
    handlers: createHandlers(contract, store),
    responses: 'reject',
    docs: '/docs',
  }),
);

const port = Number(process.env.PORT ?? 3000);
const server = app.listen(port, '127.0.0.1', (error?: NodeJS.ErrnoException) => {
  if (error) {
    console.error(error.code === 'EADDRINUSE' ? `Port ${port} is in use. Set PORT to another.` : error.message);
    process.exit(2);
  }
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(`The accounts API is running. Swagger UI: ${origin}/docs
The admin of this run: ${admin.email}, password ${admin.password}

Try it, and then with a shorter password:
curl ${origin}/api/users -H 'content-type: application/json' -d '{"name":"Ada","email":"ada@example.com","password":"correct horse 9"}'`);
});
