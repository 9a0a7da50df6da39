// Loads a document that is a module. Node never forgets a module, so only a new thread sees changes to its imports.
import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import type { JsonObject } from '../../spec/json.js';
import { messageOf } from '../../spec/wording.js';
import { openSpec, type DocumentFlags } from '../document.js';

export interface ModuleTask extends DocumentFlags {
  file: string;
}

/** `urls` are those of all that was read, whether or not it gave a document. */
export type ModuleResult = { urls: string[] } & ({ document: JsonObject } | { fault: string });

const task = workerData as ModuleTask;
const ownFolder = new URL('../..', import.meta.url).href;
const scripts: string[] = [];

// The inspector is the one place that hears of every script, in either module system and through any loader.
const session = new Session();
session.connect();
session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params.url));
session.on('Debugger.scriptFailedToParse', ({ params }) => scripts.push(params.url));
session.post('Debugger.enable');

function importedUrls(): string[] {
  const required = Object.keys(createRequire(import.meta.url).cache).map((path) => pathToFileURL(path).href);
  return [...scripts, ...required].filter((url) => !url.includes('/node_modules/') && !url.startsWith(ownFolder));
}

const result: ModuleResult = await openSpec(task.file, task).then(
  ({ document, sources }) => ({ document, urls: [...importedUrls(), ...sources.map(({ url }) => url)] }),
  (error: unknown) => ({ fault: messageOf(error), urls: importedUrls() }),
);
session.disconnect();
parentPort?.postMessage(result);
