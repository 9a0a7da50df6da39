// A schema's static type is worked out late, from a description of its form, so that a getter may name its own object.

/** What has been said of a schema, as far as its type goes. */
export type Flag = 'optional' | 'nullable' | 'default' | 'readOnly' | 'writeOnly' | 'visibleTo';

interface Built<Form, Flags = unknown> {
  readonly '~type'?: { form: Form; flags: Flags };
  readonly named: unknown;
}

interface Standard<Input, Output> {
  readonly '~standard': { readonly types?: { readonly input: Input; readonly output: Output } | undefined };
}

/** `branch` is a request's value inside a union, where defaults are not filled. */
type Way = 'plain' | 'request' | 'branch' | 'response';
type InBranch<W extends Way> = W extends 'request' ? 'branch' : W;

type StandardType<S, W extends Way> =
  S extends Standard<infer Input, infer Output> ? (W extends 'response' ? Output : Input) : unknown;

type FlagsOf<S, W extends Way> =
  S extends Built<infer Form, infer Flags>
    ? Flags | (Form extends { from: infer Inner } ? FlagsOf<Inner, W> : never)
    : S extends Standard<unknown, unknown>
      ? undefined extends StandardType<S, W>
        ? 'optional'
        : never
      : S extends { default: unknown }
        ? 'default'
        : never;

type Has<Flags, Wanted> = [Extract<Flags, Wanted>] extends [never] ? false : true;

interface Presences {
  plain: { absent: never; filled: never; optional: 'optional' | 'default' };
  request: { absent: 'readOnly'; filled: 'default'; optional: 'optional' };
  branch: { absent: 'readOnly'; filled: never; optional: 'optional' | 'default' };
  response: { absent: 'writeOnly'; filled: never; optional: 'optional' | 'default' | 'visibleTo' };
}

type Presence<Flags, W extends Way> =
  Has<Flags, Presences[W]['absent']> extends true
    ? 'absent'
    : Has<Flags, Presences[W]['filled']> extends true
      ? 'required'
      : Has<Flags, Presences[W]['optional']> extends true
        ? 'optional'
        : 'required';

type Flat<T> = { [K in keyof T]: T[K] } & {};

type ObjectType<P, W extends Way> = Flat<
  { -readonly [K in keyof P as Presence<FlagsOf<P[K], W>, W> extends 'required' ? K : never]: TypeOf<P[K], W> } & {
    -readonly [K in keyof P as Presence<FlagsOf<P[K], W>, W> extends 'optional' ? K : never]?: TypeOf<P[K], W>;
  }
>;

type Override<Parent, Child> = Flat<{ [K in keyof Parent as K extends keyof Child ? never : K]: Parent[K] } & Child>;

type Inherited<Parents, W extends Way> = Parents extends readonly [...infer Earlier, infer Last]
  ? Override<Inherited<Earlier, W>, TypeOf<Last, W>>
  : unknown;

type FormType<Form, W extends Way> = Form extends { is: infer T }
  ? T
  : Form extends { properties: infer P }
    ? ObjectType<P, W>
    : Form extends { items: infer Item }
      ? TypeOf<Item, W>[]
      : Form extends { values: infer Value }
        ? { [key: string]: TypeOf<Value, W> }
        : Form extends { branches: infer Branch }
          ? TypeOf<Branch, InBranch<W>>
          : Form extends { child: infer Child; parents: infer Parents }
            ? Override<Inherited<Parents, W>, FormType<Child, W>>
            : Form extends { known: infer Known; others: infer Other }
              ? FormType<Known, W> & { [key: string]: TypeOf<Other, W> | ValueOf<FormType<Known, W>> }
              : Form extends { from: infer Inner }
                ? TypeOf<Inner, W>
                : unknown;

type ValueOf<T> = T[keyof T];

type TypeOf<S, W extends Way> =
  S extends Built<infer Form, infer Flags>
    ? 'nullable' extends Flags
      ? FormType<Form, InBranch<W>> | null
      : FormType<Form, W>
    : Exclude<StandardType<S, W>, undefined>;

/**
 * The type of a schema's values. In a `request` it lacks what is `readOnly`, and has its defaults filled; in a
 * `response` it lacks what is `writeOnly`.
 * @example type NewUser = Infer<typeof User, 'request'>;
 */
export type Infer<S, Direction extends 'request' | 'response' | undefined = undefined> = TypeOf<
  S,
  Direction extends Way ? Direction : 'plain'
>;
