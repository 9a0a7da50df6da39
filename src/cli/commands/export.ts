import { exportDocument } from '../../spec/export.js';
import { openSpec, type DocumentFlags } from '../document.js';
import { deliver, type OutputFlags } from '../files.js';

interface Flags extends DocumentFlags, OutputFlags {
  format?: 'json' | 'yaml';
}

export async function run(document: string, flags: Flags): Promise<number> {
  const format = flags.format ?? (/\.ya?ml$/i.test(flags.output ?? '') ? 'yaml' : 'json');
  return deliver(exportDocument(await openSpec(document, flags), format), flags);
}
