// From the start of a process to its first verdict on GitHub's 13 MB document.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { digits, interleave, median, printTable, times } from './measure.js';

const cache = join(homedir(), '.cache', 'specbound-documents');
const github = join(cache, 'node_modules/@octokit/openapi/generated/api.github.com.json');
if (!existsSync(github)) {
  execFileSync('npm', ['install', '--prefix', cache, '--ignore-scripts', '@octokit/openapi@23.0.2']);
}

const peaks = { floor: [], specbound: [] };
const starter = (name) => () => {
  const start = performance.now();
  peaks[name].push(
    Number(execFileSync(process.execPath, [join(import.meta.dirname, 'first-verdict.js'), name, github])),
  );
  return performance.now() - start;
};
const time = await interleave({ floor: starter('floor'), specbound: starter('specbound') }, 21);

const row = (measure, unit, target, floor, ours, ratio = ours / floor) => ({
  measure,
  'reading and parsing': `${digits(floor)} ${unit}`,
  'first verdict': `${digits(ours)} ${unit}`,
  target: `${target} ×`,
  ratio: times(ratio),
});
printTable("Cold start on GitHub's document", [
  row('time', 'ms', 1.6, time.floor.median, time.specbound.median, time.specbound.ratio),
  row('peak memory', 'MiB', 1.4, median(peaks.floor), median(peaks.specbound)),
]);
