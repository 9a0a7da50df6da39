import type { ContentPlan } from '../../contract/content.js';
import type { Match } from '../../contract/engine.js';
import { headerText } from '../../contract/headers.js';
import type { Refusal } from '../../contract/messages.js';
import { UNKNOWN } from './http-variables.js';
import { partsOf, type Recorded, type RecordedRequest, type RecordedResponse } from './recording.js';

export function reasonToSkipRequest(
  { method, url, headers }: RecordedRequest,
  match: Match | Refusal,
): string | undefined {
  if (!match.ok && method === 'OPTIONS' && headers['access-control-request-method']) return 'a CORS preflight';
  const { origin, path } = partsOf(url);
  const isPathUnknown =
    path === '' ? origin.includes(UNKNOWN) : path.includes(UNKNOWN) && !match.ok && match.status === 404;
  return isPathUnknown ? 'a request whose path rests on a variable with no value' : undefined;
}

/** For a status that is not declared. A 100 and a 304 come from HTTP itself, and few documents mention them. */
export function reasonToSkipResponse({ status }: RecordedResponse, { headers }: RecordedRequest): string | undefined {
  if (status === 0) return 'the response, as none was recorded';
  if (status === 100) return 'an interim response';
  const isConditional = headers['if-none-match'] ?? headers['if-modified-since'];
  return status === 304 && isConditional ? 'a 304 that answers a conditional request' : undefined;
}

/** Why a body goes unjudged: it is not all there, or a schema cannot be applied to its syntax, as with XML. */
export function gapIn({ body, bodyGap, headers }: Recorded, content: ContentPlan | undefined): string | undefined {
  if (bodyGap !== undefined || body === undefined || !content) return bodyGap;
  const { type, syntax, declared } = content.select(headerText(headers, 'content-type'));
  if (syntax === 'json' || syntax === 'multipart') return undefined;
  try {
    return declared?.reader.fromWire(body, type).isOpaque ? `as ${type.essence} cannot be judged` : undefined;
  } catch {
    // A body that cannot be read is an error, which has been reported.
    return undefined;
  }
}
