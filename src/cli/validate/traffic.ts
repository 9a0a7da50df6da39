import { gunzipSync } from 'node:zlib';
import { hasCredentials, missingCredentials } from '../../contract/credentials.js';
import type { Engine, Match } from '../../contract/engine.js';
import type { Refusal } from '../../contract/messages.js';
import { listOf } from '../../spec/wording.js';
import type { Direction } from '../../validate/direction.js';
import type { ValidationError } from '../../validate/errors.js';
import { UNKNOWN } from './http-variables.js';
import {
  partsOf,
  type Exchange,
  type Recorded,
  type RecordedRequest,
  type RecordedResponse,
  type Recording,
} from './recording.js';
import type { FileReport } from './report.js';
import { withoutUnknowns } from './unknowns.js';

const MAX_INFLATED_BYTES = 2 ** 26;

/** Recorders undo a Content-Encoding but keep its header, so the body's first bytes decide. */
function inflated<Message extends Recorded>(message: Message): Message {
  const { body, headers } = message;
  if (body === undefined || !headers['content-encoding']?.join().includes('gzip')) return message;
  if ((typeof body === 'string' ? body.charCodeAt(0) : body[0]) !== 0x1f) return message;
  try {
    return { ...message, body: gunzipSync(body, { maxOutputLength: MAX_INFLATED_BYTES }) };
  } catch {
    return { ...message, body: undefined, bodyGap: 'which is compressed, and is damaged or inflates past 64 MiB' };
  }
}

/** A `{{baseUrl}}` with no value may stand for the base path as well as the host. */
function route({ method, url }: RecordedRequest, engine: Engine): Match | Refusal {
  const asWritten = engine.match(method, url);
  const { origin } = partsOf(url);
  if (asWritten.ok || !origin.includes(UNKNOWN)) return asWritten;
  const matches = engine.basePathsOf().map((base) => engine.match(method, base + url.slice(origin.length)));
  return matches.find((match) => match.ok || match.status !== 404) ?? asWritten;
}

function reasonToSkipRequest({ method, url, headers }: RecordedRequest, match: Match | Refusal): string | undefined {
  if (!match.ok && method === 'OPTIONS' && headers['access-control-request-method']) return 'a CORS preflight';
  const { origin, path } = partsOf(url);
  const isPathUnknown =
    path === '' ? origin.includes(UNKNOWN) : path.includes(UNKNOWN) && !match.ok && match.status === 404;
  return isPathUnknown ? 'a request whose path rests on a variable with no value' : undefined;
}

/** For a status that is not declared. A 100 and a 304 come from HTTP itself, and few documents mention them. */
function reasonToSkipResponse({ status }: RecordedResponse, { headers }: RecordedRequest): string | undefined {
  if (status === 0) return 'the response, as none was recorded';
  if (status === 100) return 'an interim response';
  const isConditional = headers['if-none-match'] ?? headers['if-modified-since'];
  return status === 304 && isConditional ? 'a 304 that answers a conditional request' : undefined;
}

class ExchangeJudge {
  constructor(
    private readonly exchange: Exchange,
    private readonly engine: Engine,
    private readonly report: FileReport,
  ) {}

  judge(needsCredentials: boolean): void {
    const { place, request, responses } = this.exchange;
    const match = route(request, this.engine);
    const reason = reasonToSkipRequest(request, match);
    if (reason) {
      this.#skip(request, reason);
    } else if (match.ok) {
      this.#judgeRequest(inflated(request), match, needsCredentials);
      for (const response of responses) this.#judgeResponse(inflated(response), match);
    } else {
      this.report.add('request', place, match.errors, request.lineOf);
      for (const response of responses) this.#skip(response, 'the response to a request that has no operation');
    }
  }

  /** Unlike a server, this goes on past missing credentials, so that one run shows all that is wrong. */
  #judgeRequest(request: RecordedRequest, match: Match, needsCredentials: boolean): void {
    const { requirements, request: plan } = this.engine.planOf(match.endpoint);
    const { errors } = plan.judge(match, request, request.bodyGap !== undefined);
    const presented = { headers: request.headers, query: match.query };
    if (needsCredentials && !hasCredentials(requirements, presented, this.engine.limits)) {
      errors.unshift(missingCredentials(requirements));
    }
    this.#add('request', request, errors, match);
  }

  #judgeResponse(response: RecordedResponse, match: Match): void {
    const { request } = this.exchange;
    const { signature, response: plan } = this.engine.planOf(match.endpoint);
    const reason = !signature.responses.has(String(response.status)) && reasonToSkipResponse(response, request);
    if (reason) this.#skip(response, reason);
    else
      this.#add(
        'response',
        response,
        plan.judge(request.method, response, response.bodyGap !== undefined).errors,
        match,
      );
  }

  #add(direction: Direction, message: Recorded, errors: ValidationError[], match: Match): void {
    this.report.add(direction, this.exchange.place, withoutUnknowns(errors, message, match), message.lineOf);
    if (message.bodyGap) this.#skip(message, `the ${direction}'s body, ${message.bodyGap}`);
    if (message.unknowns?.length) this.#skip(message, `what has no value: ${listOf(message.unknowns, 'and')}`);
  }

  #skip(recorded: Recorded, message: string): void {
    this.report.skipped.push({ line: recorded.lineOf(), place: this.exchange.place, message });
  }
}

export function judgeTraffic(
  recording: Recording,
  engine: Engine,
  needsCredentials: boolean,
  report: FileReport,
): void {
  for (const notice of recording.skipped) report.skipped.push(notice);
  for (const notice of recording.unreadable) report.unreadable.push(notice);
  for (const exchange of recording.exchanges) new ExchangeJudge(exchange, engine, report).judge(needsCredentials);
}
