// Sends each shared request case through every adapter, over loopback. Each must give the status that the core gives.
import { loadContract } from 'specbound';
import { onTheWire, readCases, withFiles } from '../../shared/tools/case-files.mjs';
import { call } from '../test/adapters/client.js';
import { frameworks } from '../test/adapters/frameworks.js';

const files = ['styles', 'http', 'schemas', 'extensions'].map(
  (name) => new URL(`../../shared/cases/${name}.yaml`, import.meta.url),
);
const APP = { routes: { 'ALL *': ({ validated }) => ({ status: validated ? 200 : 404 }) } };

/** The core only asks for credentials to be present, so these verifiers take any. */
function verifiersFor({ document }) {
  const schemes = document.components?.securitySchemes ?? document.securityDefinitions ?? {};
  return Object.fromEntries(Object.keys(schemes).map((name) => [name, () => true]));
}

const count = { passed: 0, failed: 0 };
for (const testCase of files.flatMap(readCases)) {
  const checks = (testCase.checks ?? []).filter((check) => check.request && !check.response && !check.webhook);
  if (checks.length === 0) continue;
  const contract = await withFiles(testCase, (entry) => loadContract(entry, testCase.options));

  for (const framework of frameworks) {
    const endings = [];
    const origin = await framework.start(
      { after: (end) => endings.push(end) },
      contract,
      { security: verifiersFor(contract) },
      APP,
    );
    for (const check of checks) {
      const request = { method: 'GET', ...onTheWire(check.request) };
      const result = contract.validateRequest(request);
      const wanted = result.ok ? 200 : result.status;
      const { status, text } = await call(origin, request.url, { ...request, method: request.method.toUpperCase() });
      if (status === wanted) count.passed++;
      else {
        count.failed++;
        console.log(
          `FAIL ${framework.name}: ${testCase.name}: ${request.method} ${request.url}: ${status}, not ${wanted} ${text.slice(0, 200)}`,
        );
      }
    }
    for (const end of endings) end();
  }
}
console.log(`${count.passed} passed, ${count.failed} failed`);
process.exitCode = count.failed === 0 && count.passed > 0 ? 0 : 1;
