import type { Finding } from '../spec/document-error.js';
import type { Spec } from '../spec/spec.js';
import type { ValidationOptions } from '../validate/options.js';
import { checkComparisons } from './comparisons.js';
import { checkContradictions } from './contradictions.js';
import { checkExamples } from './examples.js';
import { checkExtensions } from './extensions.js';
import { Inspection } from './inspection.js';
import { checkKeywords } from './keywords.js';
import { checkMetaSchema } from './meta/breaches.js';
import { checkNames } from './names.js';
import { checkOperations } from './operations.js';
import { checkPaths } from './paths.js';
import { checkPatterns } from './patterns.js';

// The order matters twice: examples are judged once the defects of their schemas have been set aside, and the
// meta-schema speaks only of places that no other rule has.
const CHECKS = [
  checkNames,
  checkPaths,
  checkOperations,
  checkKeywords,
  checkPatterns,
  checkContradictions,
  checkExtensions,
  checkComparisons,
  checkExamples,
  checkMetaSchema,
];

/** The defects of a document that loads all the same, sorted by place. */
export function findWarnings(spec: Spec, options: ValidationOptions): Finding[] {
  const inspection = new Inspection(spec, options);
  for (const check of CHECKS) {
    try {
      check(inspection);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const message = 'the document is nested too deeply to be checked in full. Move inner schemas into components.';
      inspection.findings.add('depth', [spec.document], message);
    }
  }
  return inspection.findings.sorted();
}
