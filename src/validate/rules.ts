import { refuse } from '../spec/document-error.js';
import { isObject, own, type JsonObject } from '../spec/json.js';
import { reaching } from '../spec/reach.js';
import type { References } from '../spec/references.js';
import type { Schema } from '../spec/schema.js';
import { didYouMean, quote } from '../spec/wording.js';
import type { Fits } from './branches.js';
import { comparisonHolds, hasDateFormat } from './compare.js';
import type { Direction } from './direction.js';
import { messages } from './messages.js';
import type { Pass, Visit } from './walk.js';

export interface RuleContext {
  /** The object or array that holds the value. */
  parent: unknown;
  /** The schema that names the rule, as written. */
  schema: Readonly<Record<string, unknown>>;
  direction: Direction | undefined;
}

/** What `x-validate` names. It gets a value that has passed its schema, and returns true or a message. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the schema, which types cannot see, says what the value is
export type Rule = (value: any, context: RuleContext) => boolean | string;

export type Rules = Readonly<Record<string, Rule>>;

export function missingRuleMessage(schema: JsonObject, rules: Rules = {}): string | undefined {
  const name = schema['x-validate'];
  if (typeof name !== 'string') return 'x-validate must be the name of a rule.';
  if (Object.hasOwn(rules, name)) return undefined;
  return `x-validate names ${quote(name)}, but the option rules has no such function.${didYouMean(name, Object.keys(rules))}`;
}

export function refuseMissingRules(references: Pick<References, 'ruleUses' | 'locate'>, rules?: Rules): void {
  for (const schema of references.ruleUses) {
    const message = missingRuleMessage(schema, rules);
    if (message) refuse(references.locate(schema, 'x-validate'), 'missing-rule', message);
  }
}

/** A rule that throws has not passed the value. */
function verdictOf(rule: Rule, value: unknown, context: RuleContext): unknown {
  try {
    return rule(value, context);
  } catch {
    return false;
  }
}

const reachesRule = reaching((schema) => schema.rule !== undefined || schema.compare !== undefined);

/** `x-validate` and `x-compare`. They run apart from the compiled test, so that each is called once for a value. */
export function applyRules(rules: Rules, direction: Direction | undefined, fits: Fits): Pass {
  function apply(schema: Schema, value: unknown, { shape, parent, report }: Visit): void {
    for (const { comparison, sibling } of schema.compare ?? []) {
      const areDates = hasDateFormat(shape);
      if (!isObject(parent) || comparisonHolds(comparison, value, own(parent, sibling), areDates)) continue;
      report.add('x-compare', schema.message ?? messages.compare(comparison, sibling, areDates), value);
    }
    const rule = schema.rule === undefined ? undefined : own(rules, schema.rule);
    if (!rule || (schema.nullable && value === null)) return;
    const verdict = verdictOf(rule, value, { parent, schema: schema.source, direction });
    if (verdict === true) return;
    report.add(
      schema.rule ?? '',
      schema.message ?? (typeof verdict === 'string' && verdict ? verdict : messages.invalid),
      value,
    );
  }

  return {
    concerns: reachesRule,
    after(value, visit) {
      for (const schema of visit.shape.members) {
        if ((schema.rule ?? schema.compare) && !visit.report.isFull && fits(schema, value)) apply(schema, value, visit);
      }
      return value;
    },
  };
}
