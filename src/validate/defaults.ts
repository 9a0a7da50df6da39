import { isObject, own, remember, setOwn } from '../spec/json.js';
import { reaching } from '../spec/reach.js';
import type { Shape } from '../spec/shape.js';
import { fitsAll, type Fits } from './branches.js';
import type { Pass } from './walk.js';

/** Makes a fresh copy of a shape's default. One that breaks its own schema is skipped, and `check` warns of it. */
export function defaultOf(shape: Shape, fits: Fits): (() => unknown) | undefined {
  const value = shape.first((member) => member.default);
  if (value === undefined || !fitsAll(shape, value, fits)) return undefined;
  return typeof value === 'object' ? () => structuredClone(value) : () => value;
}

const reachesDefault = reaching((schema) => schema.default !== undefined);

export function fillDefaults(fits: Fits): Pass {
  const known = new WeakMap<Shape, [string, () => unknown][]>();
  const defaultsOf = (shape: Shape): [string, () => unknown][] =>
    [...shape.declared].flatMap((name) => {
      const property = shape.property(name);
      const make = property.members.some((member) => member.readOnly) ? undefined : defaultOf(property, fits);
      return make ? [[name, make]] : [];
    });

  return {
    concerns: reachesDefault,
    ignoresBranches: true,
    after(value, { shape }) {
      if (!isObject(value)) return value;
      let filled = value;
      for (const [name, make] of remember(known, shape, defaultsOf)) {
        if (own(value, name) !== undefined) continue;
        if (filled === value) filled = { ...value };
        setOwn(filled, name, make());
      }
      return filled;
    },
  };
}
