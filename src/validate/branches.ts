import { selectBranch } from '../spec/discriminator.js';
import { isObject, own, type JsonObject } from '../spec/json.js';
import { typeOf, type Schema, type Union } from '../spec/schema.js';
import { Shape } from '../spec/shape.js';
import { canonical } from './equality.js';

export type Fits = (schema: Schema, value: unknown) => boolean;

export function fitsAll(shape: Shape, value: unknown, fits: Fits): boolean {
  return shape.roots.every((schema) => fits(schema, value));
}

export function unionHolds(union: Union, value: unknown, fits: Fits): boolean {
  const { discriminator, branches } = union;
  if (discriminator && isObject(value)) {
    const branch = selectBranch(discriminator, value);
    return branch !== undefined && fits(branch, value);
  }
  if (union.keyword === 'anyOf' || union.overlapping) return branches.some((branch) => fits(branch, value));
  return branches.filter((branch) => fits(branch, value)).length === 1;
}

/** The branches that a value follows. A discriminator's choice counts even where the value then fails it. */
export function matchingBranches(union: Union, value: unknown, fits: Fits): readonly Schema[] {
  if (union.discriminator && isObject(value)) {
    const branch = selectBranch(union.discriminator, value);
    return branch ? [branch] : [];
  }
  const matching = union.branches.filter((branch) => fits(branch, value));
  if (!union.overlapping || matching.length < 2 || !isObject(value)) return matching;
  const known = (branch: Schema): number =>
    Object.keys(value).filter((key) => Shape.of(branch).widened.declared.has(key)).length;
  return [matching.reduce((best, branch) => (known(branch) > known(best) ? branch : best))];
}

/** The branches that take a value of this type. 1.5 was meant for an integer, if there is nothing better. */
export function branchesOfType({ branches }: Union, value: unknown): Schema[] {
  const type = typeOf(value);
  if (type === undefined) return [];
  return branches.filter((branch) => Shape.of(branch).admits(type === 'number' ? 'integer' : type));
}

/** The values that tell `branches` apart under `name`: each one's `const`, or its `enum` where they all have one. */
export function tagsOf(branches: readonly Schema[], name: string): (readonly unknown[] | undefined)[] {
  const tags = branches.map((branch) => Shape.of(branch).property(name).values);
  return tags.every(Boolean) ? tags : tags.map((values) => (values?.length === 1 ? values : undefined));
}

const includes = (values: readonly unknown[], value: unknown): boolean =>
  values.map(canonical).includes(canonical(value));

function byTags(branches: Schema[], value: JsonObject): Schema[] {
  const [contradicted, confirmed] = [new Set<Schema>(), new Set<Schema>()];
  for (const name of new Set(branches.flatMap((branch) => [...Shape.of(branch).declared]))) {
    if (own(value, name) === undefined) continue;
    const verdicts = tagsOf(branches, name).map((values) => values && includes(values, value[name]));
    // A value that every branch refuses is an error in the meant one, not a sign of which that is.
    if (verdicts.every((verdict) => verdict === false)) continue;
    branches.forEach((branch, index) => {
      if (verdicts[index] !== undefined) (verdicts[index] ? confirmed : contradicted).add(branch);
    });
  }
  const possible = branches.filter((branch) => !contradicted.has(branch));
  return possible.length > 1 ? possible.filter((branch) => confirmed.has(branch)) : possible;
}

/** The branch that the sender of a failing value plainly meant: by its type, or by a `const`. */
export function meantBranch(union: Union, value: unknown): Schema | undefined {
  if (union.branches.length === 1) return union.branches[0];
  let candidates = branchesOfType(union, value);
  if (candidates.length > 1) {
    const isOtherConstant = (branch: Schema): boolean => {
      const { values } = Shape.of(branch);
      return values?.length === 1 && !includes(values, value);
    };
    candidates = isObject(value) ? byTags(candidates, value) : candidates.filter((branch) => !isOtherConstant(branch));
  }
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** Where no branch matches the union fails anyway, and the widest guess keeps other errors from piling on top. */
function likelyBranches(union: Union, value: unknown, fits: Fits): readonly Schema[] {
  const matching = matchingBranches(union, value, fits);
  if (matching.length > 0) return matching;
  const meant = meantBranch(union, value);
  return meant ? [meant] : union.branches;
}

const isConditional = (schema: Schema): boolean =>
  schema.unions.length > 0 || schema.condition !== undefined || schema.dependentSchemas.size > 0;

/** `shape`, together with the branches and conditions that apply to this value. */
export function narrow(shape: Shape, value: unknown, fits: Fits, branchesFor = likelyBranches): Shape {
  if (!shape.members.some(isConditional)) return shape;
  let narrowed = shape;
  const members = new Set(shape.members);
  const add = (schema: Schema | undefined): void => {
    if (!schema) return;
    narrowed = narrowed.with(schema);
    for (const member of Shape.of(schema).members) members.add(member);
  };
  for (const { unions, condition, dependentSchemas, nullable } of members) {
    if (nullable && value === null) continue;
    for (const union of unions) branchesFor(union, value, fits).forEach(add);
    if (condition) (fits(condition.if, value) ? [condition.if, condition.then] : [condition.else]).forEach(add);
    for (const [name, schema] of dependentSchemas) if (isObject(value) && own(value, name) !== undefined) add(schema);
  }
  return narrowed;
}
