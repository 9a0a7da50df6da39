import { own, remember } from '../spec/json.js';
import { reaching } from '../spec/reach.js';
import type { Schema } from '../spec/schema.js';
import { aFunction, anObject, mapWith } from '../spec/setup.js';
import { Shape } from '../spec/shape.js';
import { fitsAll, type Fits } from './branches.js';
import { messages } from './messages.js';
import type { Pass } from './walk.js';
import { serializeLevel, toWireForm } from './wire-form.js';

/** Turns a valid value of a request into the app's own, and the app's own back into a response's. Null is left alone. */
export interface Codec<Wire = unknown, Value = unknown> {
  decode(wire: Wire): Value;
  encode(value: Value): Wire;
}

/** By format, or by schema key. */
export type Codecs = Readonly<Record<string, Codec>>;

export const codecsRule = mapWith((codec, name) => {
  anObject(codec, name);
  for (const method of ['decode', 'encode']) aFunction((codec as Record<string, unknown>)[method], `${name}.${method}`);
});

export class CodecTable {
  readonly concerns = reaching((schema) => this.#ownCodec(schema) !== undefined);
  readonly #byShape = new WeakMap<Shape, Codec | null>();

  constructor(private readonly codecs: Codecs) {}

  /** Inner values first, so that a class is built from decoded parts. */
  readonly decode: Pass = {
    concerns: this.concerns,
    after: (value, { shape, report }) => {
      const codec = this.#codecOf(shape);
      try {
        return codec && value !== null ? codec.decode(value) : value;
      } catch {
        report.add('codec', messages.undecodable, value);
        return value;
      }
    },
  };

  /** The wire form of an app's value. What a codec cannot encode is left as it is, for the schema to judge. */
  encode(root: Shape, rootValue: unknown, fits: Fits): unknown {
    // Each branch of a recursive union would otherwise encode the same children again.
    const results = new Map<Shape, Map<unknown, unknown>>();

    const encodeAs = (shape: Shape, value: unknown): unknown =>
      serializeLevel(attempt(this.#codecOf(shape), value), (item, key) =>
        encode(typeof key === 'number' ? shape.item(key) : shape.property(key), item),
      );

    const encode = (shape: Shape, value: unknown): unknown => {
      if (value === undefined || value === null || !shape.roots.some(this.concerns)) return toWireForm(value);
      if (shape.openUnions.length === 0) return encodeAs(shape, value);
      // An app's value cannot be tested against a branch until it is encoded for that branch.
      return remember(
        remember(results, shape, () => new Map<unknown, unknown>()),
        value,
        () => {
          for (const variant of shape.variants) {
            const encoded = encodeAs(variant, value);
            if (fitsAll(variant, encoded, fits)) return encoded;
          }
          return encodeAs(shape, value);
        },
      );
    };
    return encode(root, rootValue);
  }

  #ownCodec({ key, assertions: { format } }: Schema): Codec | undefined {
    return (
      (key === undefined ? undefined : own(this.codecs, key)) ??
      (format === undefined ? undefined : own(this.codecs, format))
    );
  }

  /** The most specific one: a child's before that of the parent which it extends. */
  #codecOf(shape: Shape): Codec | null {
    return remember(this.#byShape, shape, () => {
      const owners = shape.members.filter((member) => this.#ownCodec(member));
      const isParent = (member: Schema): boolean =>
        owners.some((other) => other !== member && Shape.of(other).members.includes(member));
      const owner = owners.findLast((member) => !isParent(member)) ?? owners[0];
      return (owner && this.#ownCodec(owner)) ?? null;
    });
  }
}

function attempt(codec: Codec | null, value: unknown): unknown {
  try {
    return codec ? codec.encode(value) : value;
  } catch {
    return value;
  }
}
