import type { OpenAPIObject } from 'openapi3-ts/oas31';
import { loadContract } from 'specbound';
import { buildDocument, group, operation, s, type Infer, type Route, type Schema } from 'specbound/builder';
import * as z from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(schema).is<T>(true)` compiles only if the schema's type is exactly `T`. */
declare function typeOf<S, Direction extends 'request' | 'response' | undefined = undefined>(
  schema: S,
  direction?: Direction,
): { is<T>(verdict: Same<Infer<S, Direction>, T>): void };

typeOf(s.string()).is<string>(true);
// @ts-expect-error the check itself can fail
typeOf(s.string()).is<number>(true);
typeOf(s.integer().nullable()).is<number | null>(true);
typeOf(s.file()).is<File>(true);
typeOf(s.unknown()).is<unknown>(true);
typeOf(s.literal('a')).is<'a'>(true);
typeOf(s.enum(['a', 1, null])).is<'a' | 1 | null>(true);
typeOf(s.array(s.boolean().nullable())).is<(boolean | null)[]>(true);
typeOf(s.map(s.number())).is<{ [key: string]: number }>(true);
typeOf(s.union([s.string(), s.array(s.string())])).is<string | string[]>(true);
typeOf(s.from<'x'>({ const: 'x' }).nullable()).is<'x' | null>(true);
typeOf(s.object({ a: { type: 'string' }, b: { default: 1 } })).is<{ a: unknown; b?: unknown }>(true);
typeOf(s.object({ a: s.string().optional().startsWith('a').named('A') })).is<{ a?: string }>(true);

const User = s
  .object({
    id: s.integer().readOnly(),
    password: s.string().writeOnly(),
    role: s.enum(['user', 'admin']).default('user'),
    email: s.string().visibleTo('admin'),
    team: s.string().requiredIf({ role: 'admin' }),
  })
  .named('User');
type Role = 'user' | 'admin';
typeOf(User).is<{ id: number; password: string; role?: Role; email: string; team?: string }>(true);
typeOf(User, 'request').is<{ password: string; role: Role; email: string; team?: string }>(true);
typeOf(s.array(User), 'response').is<{ id: number; role?: Role; email?: string; team?: string }[]>(true);

// Defaults are not filled in the branch of a union.
const Page = s.object({ size: s.integer().default(10) });
typeOf(s.union([Page, s.string()]), 'request').is<{ size?: number } | string>(true);

const Pet = s.object({ id: s.integer().readOnly(), name: s.string() }).closed();
const Dog = s.object({ name: s.literal('Rex').optional() }).extends(Pet, z.object({ age: z.number() }));
typeOf(Dog).is<{ id: number; name?: 'Rex'; age: number }>(true);
typeOf(Dog, 'request').is<{ name?: 'Rex'; age: number }>(true);

export const Counts = s.object({ name: s.string() }).additional(s.number());
export const counts: Infer<typeof Counts> = { name: 'a', more: 1 };
// @ts-expect-error a boolean is neither
export const badCounts: Infer<typeof Counts> = { name: 'a', more: true };

export const Folder = s
  .object({
    name: s.string(),
    get folders() {
      return s.array(Folder);
    },
    get owner() {
      return Owner.nullable().optional();
    },
  })
  .named('Folder');
export const Owner = s.object({ home: Folder }).named('Owner');
declare const folder: Infer<typeof Folder>;
export const deepName: string | undefined = folder.folders[0]?.owner?.home.name;
// @ts-expect-error a name is a string at any depth
export const deepNumber: number | undefined = folder.folders[0]?.owner?.home.name;

type Nested = (number | Nested)[];
const Nested = s.array(s.union([s.number(), s.lazy<Nested>(() => Nested)])).named('Nested');
export const nested: Infer<typeof Nested> = [1, [2, [3]]];
// @ts-expect-error only numbers
export const badNested: Infer<typeof Nested> = [1, [2, ['3']]];

const Mixed = s.object({ size: z.number().default(1), note: s.from(z.string().optional()).named('Note') });
typeOf(Mixed, 'request').is<{ size?: number; note?: string }>(true);
typeOf(Mixed, 'response').is<{ size: number; note?: string }>(true);

export const listOf = <Item extends Schema>(item: Item) => s.object({ items: s.array(item) });
typeOf(listOf(s.string().optional())).is<{ items: string[] }>(true);
export const anySchemas: Schema[] = [User, Folder, s.string(), s.integer().nullable()];

// @ts-expect-error not a keyword
s.string({ minLenght: 1 });
// @ts-expect-error a default has the schema's type
s.enum(['a', 'b']).default('c');
// @ts-expect-error for strings only
s.integer().startsWith('1');
// @ts-expect-error not a schema
s.array('string');
// @ts-expect-error a method and a path
operation('/users');
// @ts-expect-error not a field
operation('GET /users', { response: {} });
// @ts-expect-error an operationId cannot be shared
group({ operationId: 'a' }, []);
// @ts-expect-error info is required
buildDocument({});

const routes: Route[] = group({ tags: ['a'] }, [operation('GET /users', { responses: { 200: User }, 'x-a': 1 })]);
const document: OpenAPIObject = buildDocument({ info: { title: 'A', version: '1' }, operations: [routes] });
await loadContract(document);
