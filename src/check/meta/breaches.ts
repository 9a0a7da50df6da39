import { asObject, isList, isObject, type JsonObject } from '../../spec/json.js';
import { allowedValues, itemSchema, propertySchemas, type Schema } from '../../spec/schema.js';
import { Shape } from '../../spec/shape.js';
import type { Kind } from '../../spec/structure.js';
import { didYouMean, listOf, nearestName, quote } from '../../spec/wording.js';
import type { Check } from '../../validate/checks.js';
import { canonical } from '../../validate/equality.js';
import type { Place } from '../findings.js';
import type { Inspection } from '../inspection.js';
import { show, standardOf } from '../wording.js';
import { metaSchemaOf, type MetaSchema } from './meta-schemas.js';
import { readAs, type Reading } from './reading.js';

/** A value of the document, and what to call it. */
interface Subject<Value = unknown> {
  value: Value;
  place: Place;
  name: string;
  isInSchema: boolean;
}

const KEY_RULES: Partial<Record<Kind, string>> = {
  paths: 'is not a path. Start it with "/".',
  responses: 'is not a status. Write one such as "200", "default" or, from 3.0 on, "4XX".',
};

function describeFailure({ keyword, message }: Check, member: Schema, value: unknown): string {
  if (keyword === 'type' && member.types?.includes('string') && ['number', 'boolean'].includes(typeof value)) {
    return `${message}. Put it in quotes.`;
  }
  if (keyword !== 'type' && typeof value === 'object' && value !== null && !allowedValues(member)) {
    return `${message}. Correct it, or leave it out.`;
  }
  const known = (allowedValues(member) ?? []).filter((allowed) => typeof allowed === 'string');
  return `${message}, not ${show(value)}.${typeof value === 'string' ? didYouMean(value, known) : ''}`;
}

/** Follows a failing value down the meta-schema as its author meant it, so that each defect gets one sentence. */
class Breaches {
  #count = 0;

  constructor(
    private readonly inspection: Inspection,
    private readonly meta: MetaSchema,
  ) {}

  explain(schemas: readonly Schema[], given: Subject): void {
    const { value } = given;
    if (schemas.every((schema) => this.meta.fits(schema, value))) return;
    const subject = { ...given, isInSchema: given.isInSchema || this.inspection.kinds.get(value) === 'schema' };
    const countBefore = this.#count++;
    if (this.inspection.findings.has(subject.place) && typeof value !== 'object') return;

    const reading = readAs(schemas, value, this.meta.fits);
    if (this.#strayReference(subject, reading) || this.#ownFailure(subject, reading)) return;
    if (isList(value)) this.#items({ ...subject, value }, reading);
    else if (isObject(value)) this.#fields({ ...subject, value }, reading, Shape.ofAll(schemas).widened.declared);
    if (this.#count === countBefore + 1) {
      const standard = standardOf(this.inspection.spec.version);
      this.#report(subject, subject.place, `${subject.name} is not allowed as it stands. Compare it with ${standard}.`);
    }
  }

  #report({ isInSchema }: Subject, place: Place, message: string): true {
    const { findings } = this.inspection;
    this.#count++;
    if (!findings.has(place)) findings.add(isInSchema ? 'malformed-schema' : 'meta-schema', place, message);
    return true;
  }

  #strayReference(subject: Subject, { members }: Reading): boolean {
    const takesReference = (member: Schema): boolean => member.properties.has('$ref') || member.required.includes('$ref');
    if (!this.inspection.isReference(subject.value) || members.some(takesReference)) return false;
    const message = `${subject.name} cannot be a $ref in ${standardOf(this.inspection.spec.version)}. Write it out in place.`;
    return this.#report(subject, [asObject(subject.value), '$ref'], message);
  }

  #ownFailure(subject: Subject, { members }: Reading): boolean {
    const { value, place, name } = subject;
    // The allowed values say more than their type does.
    for (const member of members.toSorted((a, b) => Number(!allowedValues(a)) - Number(!allowedValues(b)))) {
      const failed = this.meta.checksOf(member).filter((check) => check.keyword !== 'uniqueItems' && !check.holds(value));
      const check = failed.find(({ keyword }) => keyword === 'enum') ?? failed[0];
      if (check) return this.#report(subject, place, `${name} ${describeFailure(check, member, value)}`);
    }
    return false;
  }

  #items(subject: Subject<unknown[]>, { members }: Reading): void {
    const { value: list, name } = subject;
    const seen = members.some((member) => member.assertions.uniqueItems) ? new Set<string>() : undefined;
    list.forEach((value, index) => {
      const item = { ...subject, value, place: [list, index] as const, name: `item ${index + 1} of ${name}` };
      if (seen?.has(canonical(value))) this.#report(item, item.place, `${item.name} repeats an earlier one. Remove it.`);
      else this.explain(members.flatMap((member) => itemSchema(member, index) ?? []), item);
      seen?.add(canonical(value));
    });
    // Only 3.2's list of parameters has a rule on the whole.
    if (members.some(({ contains }) => contains) && list.some((item) => asObject(item).in === 'querystring')) {
      const queries = list.filter((item) => /^query(string)?$/.test(String(asObject(item).in)));
      const message = 'a querystring parameter stands for the whole query. Remove the other query parameters.';
      if (queries.length > 1) this.#report(subject, subject.place, message);
    }
  }

  /** `known` has the fields of every kind of this object, whichever kind was meant. */
  #fields(subject: Subject<JsonObject>, reading: Reading, known: ReadonlySet<string>): void {
    const { value: object } = subject;
    const { members } = reading;
    const countBefore = this.#count;
    const isClosed = members.some((member) => member.unevaluatedProperties?.never);
    const unwanted: string[] = [];
    for (const [key, value] of Object.entries(object)) {
      const schemas = members.flatMap((member) => propertySchemas(member, key));
      const field = { ...subject, value, place: [object, key] as const, name: quote(key) };
      if (members.some(({ propertyNames }) => propertyNames && !this.meta.fits(propertyNames, key))) {
        this.#report(field, field.place, `${field.name} is not a legal key of ${subject.name}. Rename or remove it.`);
      }
      if (schemas.some((schema) => schema.never) || (isClosed && schemas.length === 0)) unwanted.push(key);
      else this.explain(schemas, field);
    }
    this.#presence(subject, reading, unwanted.filter((key) => !known.has(key)), known);
    this.#exclusions(subject, reading);

    // Such a field is often right, and another one wrong: a `style` where `schema` is missing.
    if (this.#count > countBefore) return;
    for (const key of unwanted) {
      const message = `${quote(key)} does not go with the other fields of ${subject.name}. Remove it.`;
      this.#report(subject, [object, key], message);
    }
  }

  /** A misspelt field is unknown, and leaves the right one missing: that is one defect. */
  #presence(subject: Subject<JsonObject>, reading: Reading, unknown: string[], known: ReadonlySet<string>): void {
    const { value: object, name } = subject;
    const { kinds, spec } = this.inspection;
    const keyRule = KEY_RULES[kinds.get(object) ?? 'other'];
    const absent = [...known].filter((field) => !Object.hasOwn(object, field));
    const required = new Set(reading.members.flatMap((member) => member.required));
    let wanted = [...[...required].filter((field) => !Object.hasOwn(object, field)).map((field) => [field]), ...reading.alternatives];

    for (const key of unknown) {
      const meant = nearestName(key, absent);
      wanted = keyRule ? [] : wanted.filter((fields) => !fields.some((field) => field === meant));
      const advice = meant === undefined ? 'Remove it, or start its name with "x-".' : `Did you mean ${quote(meant)}?`;
      const fault = keyRule ?? `is not a field of ${name} in ${standardOf(spec.version)}. ${advice}`;
      this.#report(subject, [object, key], `${quote(key)} ${fault}`);
    }
    for (const fields of wanted) {
      const message = `${name} has no ${listOf(fields.map(quote))}. Add ${fields.length > 1 ? 'one' : 'it'}.`;
      this.#report(subject, [object], message);
    }
  }

  #exclusions(subject: Subject<JsonObject>, { members, rivals }: Reading): void {
    const { value: object, name } = subject;
    const excluded = members.flatMap(({ not }) =>
      not && not.required.length > 0 && this.meta.fits(not, object) ? [not.required] : [],
    );
    for (const fields of [...rivals, ...excluded]) {
      const names = listOf(fields.map(quote), 'and');
      const fault = fields.length > 1 ? `${name} cannot have ${names} together. Keep one.` : `${names} does not go with the other fields of ${name}. Remove it.`;
      this.#report(subject, [object, Object.keys(object).findLast((key) => fields.includes(key))], fault);
    }
  }
}

/** Breaches of the official schema of the document's version, and of JSON Schema's inside it. */
export function checkMetaSchema(inspection: Inspection): void {
  const { document, references } = inspection.spec;
  const meta = metaSchemaOf(inspection.spec);
  const breaches = new Breaches(inspection, meta);
  breaches.explain([meta.document], { value: document, place: [document], name: 'the document', isInSchema: false });

  // The official schema does not look into extensions, where schemas may be kept too.
  for (const { text, target, slot } of references.sites) {
    const value = target?.value;
    if (slot.kind !== 'schema' || slot.isMap || !isObject(value) || inspection.isReference(value) || !text.includes('/x-')) continue;
    breaches.explain([meta.schemaObject], { value, place: [value], name: 'the schema', isInSchema: true });
  }
}
