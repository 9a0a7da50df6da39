import { isBinary, isObject, once } from '../spec/json.js';
import type { Media } from '../spec/model.js';
import type { Shape } from '../spec/shape.js';
import { legacyFormDecoder, toBytes, toText, type Bytes } from './charset.js';
import type { CastContext } from './context.js';
import { createFormReader, toPairs } from './form.js';
import { adoptJson, parseJson, type Parsed } from './json.js';
import { LooseCast, typesOf } from './loose.js';
import type { MediaType, Syntax } from './media-type.js';
import { createMultipartReader } from './multipart.js';
import { asWritten, decodeForm, parseForm } from './pairs.js';
import { parseEventStream, parseJsonLines } from './sequences.js';

export interface Body extends Parsed {
  /** In a syntax that we do not read, such as XML or CSV, so its schema cannot be applied. */
  isOpaque?: boolean;
}

export interface BodyReader {
  fromWire(body: Bytes, type: MediaType): Body;
  fromParsed(value: unknown, type: MediaType): Body;
}

const textOf = (body: Bytes, type: MediaType): string => toText(body, type.parameters.get('charset'));
const takes = (shape: Shape, wanted: (type: string) => boolean): boolean =>
  shape.variants.some((variant) => typesOf(variant).some(wanted));
const isScalarType = (type: string): boolean => type !== 'array' && type !== 'object' && type !== 'null';

function formReader(media: Media, shape: Shape, context: CastContext): BodyReader['fromWire'] {
  const readUtf8 = createFormReader(shape, media.encoding, decodeForm, context);
  return (body, type) => {
    const charset = type.parameters.get('charset') ?? 'utf-8';
    if (/^utf-?8$/i.test(charset)) return { value: readUtf8(parseForm(textOf(body, type), context.limits)) };
    const decode = legacyFormDecoder(charset);
    return {
      value: createFormReader(
        shape,
        media.encoding,
        decode,
        context,
      )(parseForm(textOf(body, type), context.limits, decode)),
    };
  };
}

function wireReader(syntax: Syntax, media: Media, shape: Shape, context: CastContext): BodyReader['fromWire'] {
  const { limits } = context;
  const isUntyped =
    shape.widened.members.every((member) => !member.types) && !takes(shape, (type) => type !== 'string');
  if (shape.widened.binary) return (body) => ({ value: body });
  if (syntax === 'json') return (body, type) => parseJson(textOf(body, type), limits);
  if (syntax === 'form' && (isUntyped || shape.admits('object'))) return formReader(media, shape, context);
  if (syntax === 'multipart') {
    const read = createMultipartReader(shape, media.encoding, context);
    return (body, type) => ({ value: read(toBytes(body), type) });
  }
  // Before 3.2 there was no way to describe a sequence, and its schema is often one item's, or a string's.
  const isSequence = takes(shape, (type) => type === 'array');
  if (syntax === 'jsonLines' && isSequence) return (body, type) => parseJsonLines(textOf(body, type), limits);
  if (syntax === 'eventStream' && isSequence) return (body, type) => ({ value: parseEventStream(textOf(body, type)) });

  const isScalar = takes(shape, isScalarType);
  if (syntax === 'other' && (isUntyped || !isScalar)) return (body) => ({ value: body, isOpaque: !isUntyped });
  if (!isScalar) return (body, type) => ({ value: textOf(body, type), isOpaque: true });
  return (body, type) => ({ value: new LooseCast(context).cast(shape, textOf(body, type)) });
}

/** Reads bodies of one declared media type that were sent in one syntax. `shape` is the media type's, in its direction. */
export function createBodyReader(syntax: Syntax, media: Media, shape: Shape, context: CastContext): BodyReader {
  const fromWire = wireReader(syntax, media, shape, context);
  const readFields = once(() => createFormReader(shape, media.encoding, asWritten, context));
  const holdsFile = (value: unknown): boolean => [value].flat().some(isBinary);
  return {
    fromWire,
    fromParsed(given, type) {
      if (given instanceof Uint8Array || (typeof given === 'string' && syntax !== 'json')) return fromWire(given, type);
      const parsed = adoptJson(given, context.limits);
      if ((syntax !== 'form' && syntax !== 'multipart') || !isObject(given)) return parsed;
      const entries = Object.entries(given);
      const fields = Object.fromEntries(entries.filter(([, value]) => !holdsFile(value)));
      return { value: readFields()(toPairs(fields), new Map(entries.filter(([, value]) => holdsFile(value)))) };
    },
  };
}
