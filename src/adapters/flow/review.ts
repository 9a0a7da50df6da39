import { parseMediaType, syntaxOf } from '../../cast/media-type.js';
import type { Engine } from '../../contract/engine.js';
import { headerText } from '../../contract/headers.js';
import type { ContractOptions } from '../../contract/options.js';
import type { ResponsePlan } from '../../contract/response-plan.js';
import { isList } from '../../spec/json.js';
import type { Endpoint } from '../../spec/model.js';
import { stringify } from '../../spec/stringify.js';
import type { Objection } from './http-error.js';
import type { Answer, Incoming, Outgoing } from './messages.js';
import type { FlowOptions, Mode } from './options.js';
import type { Refusals } from './refusals.js';

/** What becomes of a response: it goes as it is, goes with another body, or is refused. */
export type Ruling = undefined | { body: string } | { refuse: (mayThrow?: boolean) => Answer };

export interface ReviewTools<Request> {
  engine: Engine;
  options: FlowOptions<Request>;
  refusals: Refusals<Request>;
}

// The client learns nothing of the response: even a field's name may be a secret.
const BAD_RESPONSE: Objection = {
  status: 500,
  message: 'The response did not match the API description.',
  errors: [],
  headers: {},
};

export const isCorsHeader = (name: string): boolean => name.startsWith('access-control-') || name === 'vary';
export const hasNoBody = (status: number): boolean => status === 204 || status === 205 || status === 304;

function stripsResponses({ writeOnly, unknownFields }: ContractOptions): boolean {
  return (
    writeOnly === 'strip' || (typeof unknownFields === 'object' ? unknownFields.response : unknownFields) === 'strip'
  );
}

/** Stripping and codecs apply even where responses are not checked. */
export function needsReview(engine: Engine, mode: Mode = 'off'): boolean {
  return mode !== 'off' || engine.validators.hasCodecs || stripsResponses(engine.options);
}

/** A value as JSON, or a list as JSON Lines or a JSON text sequence; undefined for any other media type. */
export function writeJson(value: unknown, contentType: string | undefined): string | undefined {
  const { essence } = parseMediaType(contentType);
  if (syntaxOf(essence) === 'json') return stringify(value);
  if (syntaxOf(essence) !== 'jsonLines' || !isList(value)) return undefined;
  return value.map((item) => `${essence.endsWith('json-seq') ? '\x1e' : ''}${stringify(item)}\n`).join('');
}

/** Watches over the response to one request that has passed. */
export class Review<Request = unknown> {
  readonly #plan: ResponsePlan;

  constructor(
    private readonly tools: ReviewTools<Request>,
    private readonly endpoint: Endpoint,
    private readonly incoming: Incoming<Request>,
  ) {
    this.#plan = tools.engine.planOf(endpoint).response;
  }

  /** A value that is about to be serialised as JSON, with the codecs applied. */
  encode(status: number, value: unknown, contentType?: string): unknown {
    const { validators } = this.tools.engine;
    if (!validators.hasCodecs) return value;
    const plan = this.#plan.planFor(status);
    const type = contentType ?? plan?.types.find((declared) => syntaxOf(parseMediaType(declared).essence) === 'json');
    const validator = plan?.content?.select(type ?? 'application/json').declared?.validator;
    return validator ? validators.toWire(validator.shape, value) : value;
  }

  /** The media types that the document gives this status. */
  typesFor(status: number): readonly string[] {
    return this.#plan.planFor(status)?.types ?? [];
  }

  judge({ status, headers, body, isStream = false }: Outgoing): Ruling {
    const { engine, options, refusals } = this.tools;
    const mode = options.responses ?? 'off';
    const strips = stripsResponses(engine.options);
    // Frameworks answer a conditional request by themselves, in place of a response that the app has not got wrong.
    if ((mode === 'off' && !strips) || (status === 304 && !this.#plan.planFor(status))) return undefined;

    const { method, request } = this.incoming;
    const isEmpty = hasNoBody(status);
    const isEncoded = (headerText(headers, 'content-encoding') ?? 'identity') !== 'identity';
    const skipsBody = !isEmpty && (isStream || isEncoded);
    const { value, errors } = this.#plan.judge(
      method,
      { status, headers, body: isEmpty ? undefined : body },
      skipsBody,
    );

    if (errors.length > 0 && mode !== 'off') {
      const { operation } = this.endpoint;
      const rejected = mode === 'reject';
      refusals.report(
        { direction: 'response', method, path: operation.path, operation, status, errors, rejected },
        request,
      );
      if (rejected) {
        return { refuse: (mayThrow = true) => refusals[mayThrow ? 'answer' : 'render'](BAD_RESPONSE, request) };
      }
    }
    if (!strips || body === undefined || value.body === undefined || value.body instanceof Uint8Array) return undefined;
    const stripped = writeJson(value.body, headerText(headers, 'content-type'));
    const given = typeof body === 'string' ? body : new TextDecoder().decode(body);
    return stripped === undefined || stripped === given ? undefined : { body: stripped };
  }
}
