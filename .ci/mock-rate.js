// The share of real operations whose mock response passes validateResponse. It exits 1 under 98%.
// Usage: node .ci/mock-rate.js [number of documents] [--slice 0|1|2] [--verbose]
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { loadContract } from 'specbound';
import { sample } from '../../shared/tools/real-documents.mjs';
import { engineOf } from '../dist/contract/contract.js';
import { sampleReply } from '../dist/mock/reply.js';
import { summarizeErrors } from '../dist/validate/errors.js';

const REQUIRED_SHARE = 0.98;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { slice: { type: 'string', default: '0' }, verbose: { type: 'boolean' } },
});

/** What validateResponse has against an operation's response. Routing is skipped, as some real paths hide others. */
function faultOf(engine, endpoint) {
  const reply = sampleReply(engine, endpoint);
  if (!reply.ok) return reply.reason;
  const response = { status: reply.status, headers: reply.headers, body: reply.wire };
  return summarizeErrors(engine.planOf(endpoint).response.judge(endpoint.operation.method, response).errors);
}

const all = sample(Number(flags.slice));
const count = Math.min(Number(positionals[0] ?? all.length), all.length);
const files = Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
let [documents, operations, passed] = [0, 0, 0];

for (const file of files) {
  const contract = await loadContract(file).catch((error) => console.error(`not loaded: ${error.message}`));
  if (!contract) continue;
  const engine = engineOf(contract);
  documents++;
  for (const endpoint of engine.endpoints) {
    const fault = faultOf(engine, endpoint);
    const { method, path } = endpoint.operation;
    operations++;
    if (!fault) passed++;
    else if (flags.verbose) console.log(`${basename(file)} ${method} ${path}: ${fault}`);
  }
}

const share = passed / operations;
console.log(`${passed} of ${operations} operations in ${documents} documents: ${(share * 100).toFixed(2)}%`);
process.exitCode = share >= REQUIRED_SHARE ? 0 : 1;
