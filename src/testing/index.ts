export { assertResponse, assertValue } from './assertions.js';
export { checkedFetch } from './checked-fetch.js';
export { assertCoverage, coverageOf, shareCoverage } from './coverage.js';
export { sampleRequest } from './sample-request.js';
export { sampleReply, sampleValue } from './samples.js';

export type { SampleRequest } from './cases/wire.js';
export type { CheckedFetch } from './checked-fetch.js';
export type { Coverage } from './coverage.js';
