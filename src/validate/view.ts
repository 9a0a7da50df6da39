import { isBinary, isList, isObject, mapValues } from '../spec/json.js';
import { typeOf, type Schema, type Union } from '../spec/schema.js';
import { Shape } from '../spec/shape.js';
import { afterToJson } from '../spec/stringify.js';
import { matchingBranches, narrow, type Fits } from './branches.js';
import { declares, isMap } from './unknown-fields.js';

/** Who is looking: a list, or a function of each object in the data, for lists with many owners. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schema, which types cannot see, says what the object is
export type Roles = readonly string[] | ((object: any) => readonly string[]);

interface Tools {
  fits: Fits;
  /** The value as it would be sent, which is what a schema describes. */
  toWire: (shape: Shape, value: unknown) => unknown;
}

const describesContents = (schema: Schema): boolean =>
  schema.types !== undefined ||
  schema.properties.size > 0 ||
  schema.patternProperties.size > 0 ||
  schema.items !== undefined ||
  schema.prefixItems.length > 0 ||
  schema.additionalProperties !== undefined ||
  schema.unevaluatedProperties !== undefined;

/** Every `x-visible` that may apply counts, in whichever branch of the property's own schema it stands. */
function isVisible(shape: Shape, roles: readonly string[]): boolean {
  return shape.widened.members.every(
    ({ visibleTo, writeOnly, stripped, never }) =>
      !writeOnly &&
      !never &&
      stripped !== 'direction' &&
      (!visibleTo || visibleTo.some((role) => roles.includes(role))),
  );
}

/** A copy of `data` with only what `roles` may see. What cannot be matched to the schema is left out. */
export function viewOf(schema: Schema, data: unknown, roles: Roles, { fits, toWire }: Tools): unknown {
  const open = new Set<unknown>();

  function view(certain: Shape, given: unknown): unknown {
    if (given === null || given === undefined || isBinary(given)) return given;
    const serialized = afterToJson(given);
    const isContainer = isList(serialized) || isObject(serialized);
    const hasBranches = certain.widened !== certain;
    const wire = hasBranches || !isContainer ? toWire(certain, given) : serialized;

    const unmatched: Union[] = [];
    const shape = narrow(certain, wire, fits, (union) => {
      const branches = matchingBranches(union, wire, fits);
      if (branches.length === 0) unmatched.push(union);
      return branches;
    });
    const type = typeOf(wire);
    if (type === undefined || (unmatched.length > 0 && shape.declared.size === 0) || !shape.admits(type)) {
      return undefined;
    }
    if (!isContainer || typeof wire !== 'object') return given;
    if (open.has(given)) return undefined;

    open.add(given);
    const guarded = unmatched.length > 0 ? certain.widened : shape;
    const result = isList(serialized)
      ? serialized.map((item, index) => view(shape.item(index), item)).filter((item) => item !== undefined)
      : viewObject(shape, guarded, serialized, typeof roles === 'function' ? roles(given) : roles);
    open.delete(given);
    return result;
  }

  /** `guarded` has the branches too, where none matched: what any of them hides stays hidden. */
  function viewObject(shape: Shape, guarded: Shape, object: Record<string, unknown>, held: readonly string[]): unknown {
    const isFree = isMap(shape) || !shape.members.some(describesContents);
    return mapValues({ ...object }, (item, key) =>
      (isFree || declares(shape, key)) && isVisible(guarded.property(key), held)
        ? view(shape.property(key), item)
        : undefined,
    );
  }

  return view(Shape.of(schema), data);
}
