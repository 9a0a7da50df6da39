// A typed client for the running example: npx tsx examples/accounts/client.ts http://127.0.0.1:3000
import createClient from 'openapi-fetch';
import type { paths } from './api.js';

const client = createClient<paths>({ baseUrl: `${process.argv[2] ?? 'http://127.0.0.1:3000'}/api` });
const credentials = { email: 'grace@example.com', password: 'a long password 1' };

await client.POST('/users', { body: { name: 'Grace', ...credentials } });
const { data: session, error } = await client.POST('/sessions', { body: credentials });
if (!session) throw new Error(error.detail);

const { data: organisations } = await client.GET('/users/{userId}/organisations', {
  params: { path: { userId: session.userId }, query: { limit: 5 } },
  headers: { authorization: `Bearer ${session.token}` },
});
console.log(organisations?.map(({ name }) => name).join('\n'));
