import { refuse } from './document-error.js';
import { once } from './json.js';
import { parseSource, type Source } from './source.js';
import { decodeFile } from './text.js';
import { messageOf } from './wording.js';

/** Limits on all the downloads of one load together. */
export interface RemoteLimits {
  /** Default 30,000. */
  timeoutMs?: number;
  /** Default 32 MiB. */
  maxBytes?: number;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export function createDownloader({
  timeoutMs = 30_000,
  maxBytes = 32 * 1024 * 1024,
}: RemoteLimits): (address: URL) => Promise<Source> {
  const deadline = once(() => AbortSignal.timeout(Math.min(timeoutMs, LONGEST_TIMER)));
  let received = 0;

  async function download(address: URL): Promise<{ bytes: Uint8Array; url: string }> {
    const response = await fetch(address, { signal: deadline() });
    if (!response.ok) {
      await response.body?.cancel();
      throw new Error(`the server answered ${response.status}`);
    }
    const chunks: Uint8Array[] = [];
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      received += chunk.length;
      if (received > maxBytes) throw new Error(`downloads exceed remoteRefs.maxBytes (${maxBytes})`);
      chunks.push(chunk);
    }
    return { bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()), url: response.url };
  }

  return async (address) => {
    const name = address.href;
    const { bytes, url } = await download(address).catch((error: unknown) => {
      const cause = deadline().aborted
        ? `downloads took longer than remoteRefs.timeoutMs (${timeoutMs})`
        : messageOf((error as Error).cause ?? error);
      return refuse({ file: name }, 'unreadable', `cannot be downloaded: ${cause}.`);
    });
    return parseSource(decodeFile(bytes, name), url, name);
  };
}
