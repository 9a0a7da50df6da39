import type { Finding } from '../spec/document-error.js';
import type { Spec } from '../spec/spec.js';
import type { ValidationOptions } from '../validate/options.js';
import { missingRuleMessage } from '../validate/rules.js';

/** The defects of a document that loads all the same. */
export function findWarnings(spec: Spec, options: ValidationOptions): Finding[] {
  return spec.references.ruleUses.flatMap((schema) => {
    const message = missingRuleMessage(schema, options.rules);
    return message ? { ...spec.locate(schema, 'x-validate'), rule: 'missing-rule', message } : [];
  });
}
