import { own } from '../spec/json.js';
import type { Shape } from '../spec/shape.js';
import { asserted, clamp, sizeRange, type Range } from './bounds.js';
import { sampleFile } from './files.js';
import { formatSamples } from './format-samples.js';
import { textsMatching } from './pattern-texts.js';

const MAX_LENGTH = 1_000_000;

function plainText(index: number, lengths: Range): string {
  const suffix = index === 0 ? '' : (index + 1).toString(36);
  const length = clamp('string'.length + suffix.length, lengths);
  return (''.padEnd(length - suffix.length, 'string') + suffix).slice(length === 0 ? Infinity : -length);
}

/** Strings of a shape's format, pattern and length. Where it has several of them, each takes its turn to propose. */
export function* stringsOf(shape: Shape): Generator<string | File> {
  const allowed = sizeRange(shape, 'Length');
  const lengths = { min: Math.min(allowed.min, MAX_LENGTH), max: allowed.max };
  const formats = asserted(shape, 'format').flatMap((name) => own(formatSamples, name) ?? []);
  const patterns = asserted(shape, 'pattern').map((pattern) => textsMatching(pattern, lengths));

  for (let index = 0; ; index++) {
    for (const sample of formats) yield* [sample(index, lengths)].flat();
    for (const texts of patterns) yield texts(index);
    if (formats.length + patterns.length > 0 && index < 20) continue;
    const text = plainText(formats.length + patterns.length > 0 ? index - 20 : index, lengths);
    yield shape.binary ? sampleFile(text) : text;
  }
}
