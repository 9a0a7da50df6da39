import { stat } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { describeFileFault } from '../spec/files.js';
import { asObject, isObject } from '../spec/json.js';
import { loadSpec, readEntry } from '../spec/load.js';
import { objectSource, parseSource, type Source } from '../spec/source.js';
import type { Spec } from '../spec/spec.js';
import { messageOf } from '../spec/wording.js';
import { nameOf, readText, STDIN } from './files.js';
import { importPeer } from './peers.js';
import { UsageError } from './terminal.js';

export interface DocumentFlags {
  remoteRefs?: boolean;
}

let imports = 0;

async function importModule(address: string, isTypeScript: boolean): Promise<unknown> {
  // A new query each time, or `serve --watch` would get the module that Node has kept.
  if (!isTypeScript) return import(`${address}?import=${++imports}`);
  const loader = await importPeer<typeof import('tsx/esm/api')>('tsx/esm/api', 'A document in TypeScript', 'tsx');
  return loader.tsImport(address, import.meta.url);
}

async function readModule(file: string): Promise<Source> {
  await stat(file).catch((error: unknown) => {
    throw new UsageError(`${file}: ${describeFileFault(error)}`);
  });
  const { href } = pathToFileURL(file);
  let exported: unknown;
  try {
    exported = await asObject(await importModule(href, /ts$/i.test(file))).default;
  } catch (error) {
    throw error instanceof UsageError ? error : new UsageError(`${file}: ${messageOf(error)}`);
  }
  // A module that was compiled to CommonJS has its default export one level down.
  const document = isObject(exported) && isObject(exported.default) ? exported.default : exported;
  if (!isObject(document)) throw new UsageError(`${file}: its default export must be an OpenAPI document.`);
  return objectSource(document, href, file);
}

async function readDocument(file: string, flags: DocumentFlags): Promise<Source> {
  if (file === STDIN) return parseSource(await readText(file), pathToFileURL(nameOf(file)).href, nameOf(file));
  const isUrl = /^(https?|file):\/\//i.test(file);
  if (isUrl && !URL.canParse(file)) throw new UsageError(`${file} is not a valid URL.`);
  return !isUrl && /\.[cm]?[jt]s$/i.test(file) ? readModule(file) : readEntry(file, flags);
}

/** Loads the `<document>` argument of a command. */
export async function openSpec(file: string, { remoteRefs }: DocumentFlags): Promise<Spec> {
  return loadSpec(await readDocument(file, { remoteRefs }), { remoteRefs });
}
