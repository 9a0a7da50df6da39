import { createSchema } from '../spec/schema.js';
import type { JsonObject } from '../spec/json.js';
import { Shape } from '../spec/shape.js';
import { sizeRange } from './bounds.js';
import { satisfyComparisons } from './comparisons.js';
import { isWrongWay } from './examples.js';
import { first, take } from './iterate.js';
import { textsMatching } from './pattern-texts.js';
import type { Place, Sampler } from './sampler.js';

const A_STRING = createSchema({ types: ['string'] });
const MAX_INVENTED_NAMES = 10_000;

/** `names`, with all that is required once they are present, and the shape that then applies. */
function withDependents(certain: Shape, wanted: Iterable<string>): { shape: Shape; names: Set<string> } {
  let shape = certain;
  const names = new Set([...wanted, ...shape.members.flatMap((member) => member.required)]);
  for (const name of names) {
    for (const { dependentRequired, dependentSchemas } of shape.members) {
      const schema = dependentSchemas.get(name);
      if (schema) shape = shape.with(schema);
      const implied = schema ? Shape.of(schema).members.flatMap((member) => member.required) : [];
      for (const other of [...(dependentRequired.get(name) ?? []), ...implied]) names.add(other);
    }
  }
  return { shape, names };
}

/** Names for the entries of a map. */
function* inventedNames(shape: Shape, place: Place, sampler: Sampler): Generator<string> {
  const rules = shape.members.flatMap((member) => member.propertyNames ?? []);
  const patterns = shape.members.flatMap((member) => [...member.patternProperties.keys()]);
  if (patterns.length === 0 && rules.length > 0) {
    yield* sampler.values(Shape.ofAll([...rules, A_STRING]), place) as Generator<string>;
    return;
  }
  const makers = patterns.map((pattern) => textsMatching(pattern, sizeRange(Shape.ofAll(rules), 'Length')));
  for (let index = 0; ; index++) yield makers[index % makers.length]?.(index) ?? `key${index + 1}`;
}

const isMap = ({ declared, members }: Shape): boolean =>
  declared.size === 0 &&
  members.some(
    ({ patternProperties, additionalProperties: rest }) => patternProperties.size > 0 || rest?.types || rest?.shared,
  );

const isContainer = (shape: Shape): boolean =>
  shape.widened.members.some((member) => member.properties.size > 0 || member.items || member.additionalProperties);

/** Objects for a shape: with all properties where there is room, with the required ones only, and then variations. */
export function* objectsOf(certain: Shape, place: Place, sampler: Sampler): Generator<JsonObject> {
  const sizes = sizeRange(certain, 'Properties');
  const declared = [...certain.declared];
  const containers = declared.filter((name) => isContainer(certain.property(name))).length;
  const inner = { ...place, room: (place.room - 1) / Math.max(1, containers) };

  const made = new Map<Shape, unknown>();
  function valueOf(property: Shape): unknown {
    if (isWrongWay(property, sampler.settings.direction) || property.members.some((member) => member.stripped)) {
      return undefined;
    }
    if (!made.has(property)) made.set(property, first(sampler.values(property, inner)));
    else if (typeof made.get(property) === 'object') return first(sampler.values(property, inner));
    return made.get(property);
  }

  const chosen = new Map<string, { property: Shape; value: unknown }>();
  function valueFor(shape: Shape, name: string): unknown {
    const property = shape.property(name);
    if (chosen.get(name)?.property !== property) chosen.set(name, { property, value: valueOf(property) });
    return chosen.get(name)?.value;
  }

  function* spareNames(): Generator<string> {
    yield* declared;
    yield* take(inventedNames(certain, inner, sampler), Math.min(sizes.min * 2 + 20, MAX_INVENTED_NAMES));
  }

  /** An object with the required properties, and those of `optional` that can be made and have room. */
  function build(optional: string[], least = sizes.min): JsonObject {
    const required = withDependents(certain, []).names;
    const possible = optional.filter((name) => !required.has(name) && valueFor(certain, name) !== undefined);
    const present = new Set([...required, ...possible.slice(0, Math.max(0, sizes.max - required.size))]);
    for (const name of present.size < least ? spareNames() : []) {
      if (valueFor(certain, name) !== undefined && present.add(name).size >= least) break;
    }
    const { shape, names } = withDependents(certain, present);
    const ordered = new Set([...declared.filter((name) => names.has(name)), ...names]);
    const entries = [...ordered].map((name) => [name, valueFor(shape, name)] as const);
    const object = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    return satisfyComparisons(object, shape, (property) => sampler.values(property, inner));
  }

  // With a required property that cannot be made, no variation helps.
  const bare = build([]);
  const lacks = (name: string): boolean =>
    !Object.hasOwn(bare, name) && !isWrongWay(certain.property(name), sampler.settings.direction);
  if (certain.members.some((member) => member.required.some(lacks))) {
    if (sampler.settings.settles) yield bare;
    return;
  }

  const hasRoom = sampler.hasRoom(place);
  const best = hasRoom ? build(declared, Math.max(sizes.min, isMap(certain) ? 1 : 0)) : bare;
  yield best;
  const full = hasRoom ? best : build(declared);
  const optional = Object.keys(full).filter((name) => !Object.hasOwn(bare, name));
  const lean = hasRoom ? bare : full;

  const supplies = new Map(Object.keys(best).map((name) => [name, sampler.values(certain.property(name), inner)]));
  for (const supply of supplies.values()) supply.next();
  function* withOtherValues(): Generator<JsonObject> {
    for (const [name, supply] of supplies) {
      const value: unknown = supply.next().value;
      if (value === undefined) supplies.delete(name);
      else yield { ...best, [name]: value };
    }
  }

  if (hasRoom) for (const name of optional.slice(0, 40)) yield build(optional.filter((other) => other !== name));
  if (hasRoom) yield lean;
  yield* take(withOtherValues(), 40);
  for (const name of optional.slice(0, 40)) yield build([name]);
  if (!hasRoom) yield lean;
  while (supplies.size > 0) yield* withOtherValues();
}
