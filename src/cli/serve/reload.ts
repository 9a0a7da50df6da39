import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { createContract, engineOf, type Contract } from '../../contract/contract.js';
import { Engine } from '../../contract/engine.js';
import { loadSpec } from '../../spec/load.js';
import { NOWHERE, objectSource } from '../../spec/source.js';
import { messageOf } from '../../spec/wording.js';
import { openContract, type ContractFlags } from '../contract.js';
import type { ModuleResult, ModuleTask } from './module-worker.js';

/** A load's outcome, and the paths of the files that it is known to depend on. */
export type Loaded = { files: string[] } & ({ contract: Contract } | { fault: string });

export const isModule = (file: string): boolean => /\.[cm]?[jt]s$/i.test(file);

const pathsOf = (urls: string[]): string[] => [
  ...new Set(urls.filter((url) => url.startsWith('file:')).map((url) => fileURLToPath(url))),
];

export const filesOf = (contract: Contract): string[] => pathsOf(engineOf(contract).spec.sources.map(({ url }) => url));

async function runWorker(task: ModuleTask, stop: AbortSignal): Promise<ModuleResult> {
  const worker = new Worker(new URL('./module-worker.js', import.meta.url), { workerData: task });
  const end = (): void => void worker.terminate();
  stop.addEventListener('abort', end);
  try {
    return await new Promise((resolve, reject) => {
      worker.on('message', resolve).on('error', reject);
      worker.on('exit', () => reject(new Error(`${task.file}: it ended without exporting a document.`)));
    });
  } finally {
    stop.removeEventListener('abort', end);
    end();
  }
}

/** Loads the document as it is now. A fault is an outcome, since the server must outlive it. */
export async function reload(file: string, flags: ContractFlags, stop: AbortSignal): Promise<Loaded> {
  try {
    if (!isModule(file)) {
      const { contract } = await openContract(file, flags);
      return { contract, files: filesOf(contract) };
    }
    const result = await runWorker({ file, remoteRefs: flags.remoteRefs }, stop);
    const files = pathsOf(result.urls);
    if ('fault' in result) return { fault: result.fault, files };
    const spec = await loadSpec(objectSource(result.document, NOWHERE, file));
    return { contract: createContract(new Engine(spec, { basePath: flags.basePath })), files };
  } catch (error) {
    return { fault: messageOf(error), files: [] };
  }
}
