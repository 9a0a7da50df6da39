import { parseMediaType, syntaxOf } from '../cast/media-type.js';
import { parseJson } from '../cast/json.js';
import type { Engine } from '../contract/engine.js';
import type { Media } from '../spec/model.js';
import { ANYTHING } from '../spec/schema.js';
import type { Result } from '../validate/errors.js';
import { forDirection } from './examples.js';
import { sampleOf } from './sample.js';

function* readingsOf(engine: Engine, media: Media, example: unknown): Generator<Result> {
  const { shape } = engine.validators.for(media.schema, 'response');
  const judged = (written: unknown): Result => {
    const value = forDirection(shape, written, { fits: engine.validators.fits, direction: 'response' });
    const verdict = engine.validators.for(media.schema, 'response').judge(value);
    return verdict.ok ? { ok: true, value } : verdict;
  };
  if (typeof example !== 'string') {
    yield judged(example);
  } else if (syntaxOf(parseMediaType(media.type).essence) !== 'json') {
    // The example of an XML or a CSV body is its text.
    yield { ok: true, value: example };
  } else {
    // Many documents give the example of a JSON body as its text, too.
    const parsed = /^\s*[[{]/.test(example) ? parsedOrUndefined(example, engine) : undefined;
    if (parsed !== undefined) yield judged(parsed);
    yield judged(example);
  }
}

function parsedOrUndefined(text: string, { limits }: Engine): unknown {
  try {
    return parseJson(text, limits).value;
  } catch {
    return undefined;
  }
}

/** The values to try for a response's body, best first: the example of this name, or else all, and then samples. */
export function* bodiesOf(engine: Engine, media: Media, name?: string): Generator<Result> {
  for (const example of name === undefined ? media.examples.values() : [media.examples.get(name)]) {
    yield* readingsOf(engine, media, example);
  }
  if (name !== undefined) return;
  const saysNothing =
    media.schema === ANYTHING || Object.keys(media.schema.source).length + media.schema.allOf.length === 0;
  if (saysNothing && syntaxOf(parseMediaType(media.type).essence) === 'json') yield { ok: true, value: {} };
  yield sampleOf(engine, media.schema, 'response');
  yield sampleOf(engine, media.schema, 'response', { minimal: true });
}
