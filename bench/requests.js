// From wire text to verdict, in one process.
import { loadContract } from 'specbound';
import { createFloor } from './floor.js';
import { digits, interleave, printTable, timer, times } from './measure.js';
import { withBackend, withExpressValidator } from './peers/index.js';
import { shopDocument, workloads } from './workloads.js';

const TARGETS = { params: 3, small: 1.4, large: 1.15, invalid: 2.5 };

const contract = await loadContract(shopDocument());
const judges = {
  floor: createFloor(shopDocument()),
  specbound: (request) => contract.validateRequest(request).ok,
  'express-openapi-validator': withExpressValidator(shopDocument()),
  'openapi-backend': await withBackend(shopDocument()),
};

const rows = [];
for (const [work, workload] of Object.entries(workloads)) {
  const timers = Object.entries(judges).map(([name, judge]) => [name, timer(judge, workload)]);
  const { floor, ...others } = await interleave(Object.fromEntries(timers), 41, 10);
  const ratios = Object.entries(others).map(([name, { ratio }]) => [name, times(ratio)]);
  rows.push({ work, floor: `${digits(floor.median)} µs`, target: `${TARGETS[work]} ×`, ...Object.fromEntries(ratios) });
}
printTable('Time for a request, over the floor', rows);
