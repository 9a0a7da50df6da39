import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves a request listener on loopback until the test ends, and gives its origin. */
export async function listen(t, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  t.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
