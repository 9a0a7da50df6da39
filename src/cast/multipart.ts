import type { MultipartPart } from '@remix-run/multipart-parser';
import { isList, remember } from '../spec/json.js';
import type { Encoding } from '../spec/model.js';
import type { Shape } from '../spec/shape.js';
import { listOf } from '../spec/wording.js';
import { toText } from './charset.js';
import { CastError, sentTwice, tooMany, valueOrFault, type CastContext, type Limits } from './context.js';
import { createFormReader } from './form.js';
import { parseJson } from './json.js';
import lazy from './lazy.cjs';
import { parseMediaType, specificity, syntaxOf, type MediaType } from './media-type.js';
import { asWritten, type Pair } from './pairs.js';

/** The parser reads a part's headers only when asked, and throws then if they are not UTF-8. */
function nameOf(part: MultipartPart): string {
  let name: string | undefined;
  try {
    name = part.name;
  } catch {
    throw new CastError('syntax', 'has a part whose headers are not valid UTF-8 text');
  }
  if (name === undefined) throw new CastError('syntax', 'has a part with no name');
  return name;
}

function splitParts(body: Uint8Array, type: MediaType, limits: Limits): MultipartPart[] {
  const boundary = type.parameters.get('boundary');
  if (!boundary) throw new CastError('syntax', 'is multipart, but its Content-Type names no boundary');
  const { parseMultipart, MaxPartsExceededError } = lazy.multipart();
  // The body's size has been checked already.
  const options = { boundary, maxParts: limits.parameters, maxFileSize: Infinity, maxTotalSize: Infinity };
  try {
    return [...parseMultipart(body, options)];
  } catch (error) {
    throw error instanceof MaxPartsExceededError
      ? tooMany(limits, 'parts')
      : new CastError('syntax', 'is not a complete multipart body');
  }
}

const namesType = (shape: Shape, ...types: string[]): boolean =>
  shape.members.some((member) => !member.binary && member.types?.some((type) => types.includes(type)));

function checkContentType({ essence }: MediaType, { contentType }: Encoding = {}): void {
  const allowed = contentType?.split(',').map((range) => parseMediaType(range).essence);
  if (!allowed || allowed.some((range) => range === 'application/octet-stream' || specificity(range, essence) > 0)) {
    return;
  }
  throw new CastError('mediaType', `must have the media type ${listOf(allowed)}`);
}

/** A browser sends one as a file with no name, and other clients as an empty text. */
function isUnfilledFileInput(part: MultipartPart, field: Shape): boolean {
  if (part.size > 0) return false;
  return part.filename === '' || (!part.isFile && (field.binary || field.item(0).widened.binary));
}

/** The schema decides what a part is: a file's name only counts where the schema does not say. */
function readPart(
  part: MultipartPart,
  field: Shape,
  encoding: Encoding | undefined,
  charset: string | undefined,
  limits: Limits,
): { value: unknown } | string {
  const shape = field.item(0).roots.length > 0 ? field.item(0).widened : field;
  const type = parseMediaType(part.headers['content-type'] ?? 'text/plain');
  const isData = namesType(shape, 'string', 'integer', 'number', 'boolean', 'object') || shape.declared.size > 0;
  const isJson = syntaxOf(type.essence) === 'json';

  if (shape.binary || (!isData && part.isFile)) {
    checkContentType(type, encoding);
    return { value: new File(part.content, part.filename ?? '', { type: type.essence }) };
  }
  const text = toText(part.bytes, type.parameters.get('charset') ?? (charset || undefined));
  return isJson && !(part.isFile && namesType(shape, 'string')) ? { value: parseJson(text, limits).value } : text;
}

/** Reads `multipart/form-data` (RFC 7578): text parts as a form's fields, JSON parts parsed, and files as `File`s. */
export function createMultipartReader(
  shape: Shape,
  encodings: ReadonlyMap<string, Encoding>,
  context: CastContext,
): (body: Uint8Array, type: MediaType) => unknown {
  const readForm = createFormReader(shape, encodings, asWritten, context);
  const fieldOf = (name: string): Shape => shape.widened.property(name).widened;

  function gather(name: string, values: unknown[]): unknown {
    const field = fieldOf(name);
    const takesList = namesType(field, 'array') || field.item(0).roots.length > 0;
    const [first] = values;
    if (values.length === 1) return takesList && !field.binary && !isList(first) ? [first] : first;
    if (!takesList && field.roots.length > 0) throw sentTwice([name]);
    return values;
  }

  return (body, type) => {
    const pairs: Pair[] = [];
    const ready = new Map<string, unknown[]>();
    const faults: CastError[] = [];
    const parts = splitParts(body, type, context.limits);
    // RFC 7578 4.6: this field names the charset of the parts that name none.
    const charsetPart = parts.find((part) => nameOf(part) === '_charset_');
    const charset = charsetPart && toText(charsetPart.bytes);
    for (const part of parts) {
      const sent = nameOf(part);
      const name = shape.widened.declared.has(sent) ? sent : sent.replace(/\[\d*\]$/, '');
      if (isUnfilledFileInput(part, fieldOf(name))) continue;
      const read = valueOrFault(name, () =>
        readPart(part, fieldOf(name), encodings.get(name), charset, context.limits),
      );
      if (read instanceof CastError) faults.push(read);
      else if (typeof read === 'string') pairs.push({ name: sent, raw: read });
      else remember(ready, name, () => []).push(read.value);
    }
    return readForm(pairs, new Map([...ready].map(([name, values]) => [name, gather(name, values)])), faults);
  };
}
