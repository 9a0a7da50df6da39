import type { Engine } from '../contract/engine.js';
import { sampleOf } from '../mock/sample.js';
import { createSchema } from '../spec/schema.js';
import type { Shape } from '../spec/shape.js';
import type { Direction } from '../validate/direction.js';

/** A sample for a part of a value, which several schemas may describe together. Undefined where none can be made. */
export function samplePart(
  engine: Engine,
  { roots }: Shape,
  direction: Direction | undefined,
  minimal = false,
): unknown {
  const sample = sampleOf(engine, createSchema({ allOf: roots }), direction, { minimal });
  return sample.ok ? sample.value : undefined;
}
