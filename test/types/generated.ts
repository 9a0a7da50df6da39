import createClient from 'openapi-fetch';
import { loadContract } from 'specbound';
import type { Handlers } from 'specbound/express';
import type { Api, components, paths } from './generated-api.js';

const contract = await loadContract<Api>('specs/bookshop.yaml');
const book: components['schemas']['Book'] = { id: 1, title: 'Emma', genre: 'fiction', price: 7.99 };

const result = contract.validate('Book', {}, { direction: 'request' });
if (result.ok) {
  result.value.inStock satisfies boolean;
  // @ts-expect-error a request has no readOnly field
  void result.value.id;
}
// @ts-expect-error an unknown schema key
contract.validate('Boook', {});

export const handlers: Handlers<Api> = {
  listBooks: ({ query }) => ({ status: 200, body: [book].slice(0, query.limit satisfies number) }),
  addBook: ({ body }) => ({ status: 201, body: { ...body, id: 2 } }),
  removeBook: async () => ({ status: 409, body: { title: 'On order', status: 409 } }),
  uploadCover({ body }) {
    body.image satisfies File;
    return { status: 204, headers: { etag: '"1"' } };
  },
  placeOrder({ headers, body }) {
    headers['idempotency-key'] satisfies string | undefined;
    if (body.payment.method === 'voucher') body.payment.code satisfies string;
    return { status: 400, body: { title: 'Closed', status: 400 } };
  },
};

export const mistakes: Handlers<Api>[] = [
  // @ts-expect-error an undeclared status
  { getBook: () => ({ status: 201, body: book }) },
  // @ts-expect-error a status outside the declared range
  { addBook: () => ({ status: 500, body: { title: 'Down', status: 500 } }) },
  // @ts-expect-error the body of another status
  { getBook: () => ({ status: 404, body: book }) },
  // @ts-expect-error a missing field
  { addBook: ({ body }) => ({ status: 201, body }) },
  // @ts-expect-error a body where none is declared
  { removeBook: () => ({ status: 204, body: book }) },
  // @ts-expect-error a writeOnly field, the voucher's code, is sent back
  { placeOrder: ({ body }) => ({ status: 201, body: { ...body, id: 'a' } }) },
  // @ts-expect-error an undeclared parameter
  { getBook: ({ query }) => ({ status: 200, body: { ...book, title: query.title } }) },
  // @ts-expect-error an unknown operationId
  { getBooks: () => ({ status: 200, body: [] }) },
];

const client = createClient<paths>();
const { data, error } = await client.GET('/books/{bookId}', { params: { path: { bookId: 1 } } });
data?.id satisfies number | undefined;
error?.title satisfies string | undefined;
await client.GET('/books');
await client.POST('/books', { body: { title: 'Emma', genre: 'fiction', price: 7.99 } });
await client.PUT('/books/{bookId}/cover', { params: { path: { bookId: 1 } }, body: { image: new Blob([]) } });
// @ts-expect-error a mistyped path
await client.GET('/boks');
// @ts-expect-error a missing path parameter
await client.GET('/books/{bookId}');
// @ts-expect-error a readOnly field
await client.POST('/books', { body: book });
