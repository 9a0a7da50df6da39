import { isList, isObject } from './json.js';
import lazy from './lazy.cjs';
import type { Spec } from './spec.js';
import { stringify } from './stringify.js';

/** The document as one self-contained text, with its keys in the order of its files. */
export function exportDocument(
  { document, keysOf }: Pick<Spec, 'document' | 'keysOf'>,
  format: 'json' | 'yaml',
): string {
  if (format === 'json') return `${stringify(document, { indent: '  ', keysOf })}\n`;

  const ordered = (value: unknown): unknown => {
    if (isList(value)) return value.map(ordered);
    return isObject(value) ? new Map(keysOf(value).map((key) => [key, ordered(value[key])])) : value;
  };
  // `compat` quotes what a YAML 1.1 reader would take for a boolean or a date, such as `no`.
  return lazy.yaml().stringify(ordered(document), { aliasDuplicateObjects: false, compat: 'yaml-1.1', lineWidth: 0 });
}
