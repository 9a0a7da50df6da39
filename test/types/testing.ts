import Fastify from 'fastify';
import createClient from 'openapi-fetch';
import { loadContract } from 'specbound';
import {
  assertCoverage,
  assertResponse,
  assertValue,
  checkedFetch,
  sampleReply,
  sampleRequest,
  sampleValue,
} from 'specbound/testing';

interface NewBook {
  title: string;
  author: { name: string; born?: number };
  tags?: string[];
}
type Book = NewBook & { id: number };
type None = Record<never, never>;

interface Api {
  schemas: { Book: { request: NewBook; response: Book; plain: Book } };
  operations: {
    putBook: {
      request: { path: { id: number }; query: { draft?: boolean }; headers: None; cookies: None; body: NewBook };
      response: { status: 200; body: Book } | { status: 400 | 404; body: { detail: string } };
    };
  };
}

const contract = await loadContract<Api>('openapi.yaml');
const is = <T>(value: T): T => value;

is<number>(assertValue(contract, 'Book', {}).id);
// @ts-expect-error an unknown key
assertValue(contract, 'Bok', {});

is<Book>(sampleValue(contract, 'Book', { overrides: { author: { born: 1775 }, tags: undefined } }));
// @ts-expect-error a request has no id
is<Book>(sampleValue(contract, 'Book', { direction: 'request' }));
// @ts-expect-error nor can its overrides have one
sampleValue(contract, 'Book', { direction: 'request', overrides: { id: 1 } });
// @ts-expect-error a nested override of the wrong type
sampleValue(contract, 'Book', { overrides: { author: { born: '1775' } } });

is<() => Api['operations']['putBook']['response']>(() => sampleReply(contract, 'putBook'));
is<number>(sampleReply(contract, 'putBook', { status: 200 }).body.id);
is<string>(sampleReply(contract, 'putBook', { status: 404 }).body.detail);
// @ts-expect-error an undeclared status
sampleReply(contract, 'putBook', { status: 418 });
// @ts-expect-error an unknown operationId
sampleReply(contract, 'putBok');

const request = sampleRequest(contract, 'putBook', { path: { id: 1 }, headers: { authorization: 'Bearer a' } });
contract.validateRequest(request);
sampleRequest(contract, 'putBook', { body: { author: { name: 'Austen' } }, security: false });
sampleRequest(contract, 'putBook', { path: { id: 'one' }, invalid: true });
// @ts-expect-error a wrong type, in a request that is meant to be valid
sampleRequest(contract, 'putBook', { path: { id: 'one' } });

const fetch = checkedFetch(contract, { origin: 'http://127.0.0.1:3000' });
is<Response>(await fetch.invalid(request.url, request));
createClient({ fetch });

is<Response>(await assertResponse(contract, fetch('/books/1'), 'putBook'));
is<number>((await assertResponse(contract, Fastify().inject('/books/1'))).statusCode);
await assertResponse(contract, new Response(), new Request('http://localhost/books/1'));
// @ts-expect-error an unknown operationId
await assertResponse(contract, new Response(), 'putBok');
// @ts-expect-error not a response
await assertResponse(contract, { status: 200 });

assertCoverage(contract, { statuses: 80 });

// Without generated types, any name will do.
const untyped = await loadContract('openapi.yaml');
is<number>(sampleReply(untyped, 'any', { status: 404 }).status);
sampleRequest(untyped, 'any', { query: { a: 1 }, body: { b: 2 } });
sampleValue(untyped, 'Any', { overrides: { a: 1 } });
