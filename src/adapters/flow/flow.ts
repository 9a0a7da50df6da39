import type { ApiTypes } from '../../contract/api-types.js';
import { engineOf, type Contract } from '../../contract/contract.js';
import type { Engine, Match, Plan } from '../../contract/engine.js';
import { headerText } from '../../contract/headers.js';
import type { Refusal } from '../../contract/messages.js';
import { splitTarget } from '../../contract/target.js';
import { createDocs, type Docs } from '../../docs/docs.js';
import type { Endpoint, Operation } from '../../spec/model.js';
import { authenticate, challengesFor, checkVerifiers } from './authenticate.js';
import { discard, handlersByEndpoint, toAnswer, type AnyHandler } from './handlers.js';
import { HttpError, type Objection } from './http-error.js';
import type { Answer, Framework, Incoming } from './messages.js';
import { checkEnforceOptions, type Auth, type EnforceOptions, type FlowOptions, type Validated } from './options.js';
import { objectionOf, Refusals } from './refusals.js';
import { receive, type Received } from './request-body.js';
import { Review, type ReviewTools } from './review.js';
import { Scope } from './scope.js';
import { isIgnored } from './spellings.js';

/** A request that goes on to the app. One that is not the API's has no `validated`. */
export interface Pass<Request> {
  answer?: undefined;
  validated?: Validated;
  /** Its body, where we have read it. */
  received?: Received;
  /** Present where the response needs a look. */
  review?: Review<Request>;
}

export type Verdict<Request> = Pass<Request> | { answer: Answer };

const NOT_OURS = {};

const isPreflight = ({ method, headers }: Incoming<unknown>): boolean =>
  method === 'OPTIONS' && headerText(headers, 'access-control-request-method') !== undefined;

/** All that `enforce` decides, for every framework: route, authenticate, read, judge, and then handle or pass on. */
export class Flow<Request> {
  readonly engine: Engine;
  readonly reviewsResponses: boolean;
  readonly #refusals: Refusals<Request>;
  readonly #scope: Scope;
  readonly #docs?: Docs;
  readonly #handlers: Map<Endpoint, AnyHandler<Request>>;
  readonly #streamed: Set<Endpoint>;
  readonly #reviewTools: ReviewTools<Request>;

  static for<Api extends ApiTypes, Request>(
    contract: Contract<Api>,
    options: EnforceOptions<Api, Request>,
    framework: Framework<Request>,
  ): Flow<Request> {
    return new Flow(engineOf(contract), checkEnforceOptions(options), framework);
  }

  private constructor(
    engine: Engine,
    private readonly options: FlowOptions<Request>,
    framework: Framework<Request>,
  ) {
    if (options.security !== false) checkVerifiers(engine, options.security ?? {});
    this.engine = engine;
    this.#refusals = new Refusals(options, framework);
    this.#scope = new Scope(engine, framework.foldsCase);
    this.#docs = options.docs === undefined ? undefined : createDocs(engine, options.docs);
    this.#handlers = handlersByEndpoint(engine, options.handlers ?? {});
    this.#streamed = new Set(options.streams?.flatMap((name) => engine.endpointsNamed(name)));
    this.#reviewTools = { engine, mode: options.responses ?? 'off', refusals: this.#refusals };
    this.reviewsResponses = Review.isNeeded(this.#reviewTools);
  }

  /** It rejects only with an error that is meant for the framework's error handler. */
  async admit(incoming: Incoming<Request>): Promise<Verdict<Request>> {
    const { path, query } = splitTarget(incoming.url);
    let plan: Plan | undefined;
    try {
      const docs = this.#docs?.(incoming.method, path, query, this.#placeOfDocs(incoming));
      if (docs) return { answer: await docs };
      const match = this.#route(incoming, path, query);
      if (!match) return NOT_OURS;
      if (!match.ok) return this.#refuse(match, incoming, path);

      const { endpoint } = match;
      const { operation } = endpoint;
      plan = this.engine.planOf(endpoint);
      let auth: Auth = {};
      const { security = {}, requests = 'reject' } = this.options;
      if (security && plan.requirements.length > 0) {
        const { headers, request } = incoming;
        const outcome = await authenticate(
          plan.requirements,
          security,
          { headers, query, operation, request },
          this.engine,
        );
        if ('error' in outcome) {
          return this.#refuse({ ok: false, status: 401, errors: [outcome.error], operation }, incoming, path, plan);
        }
        ({ auth } = outcome);
      }

      const selection = incoming.mayHaveBody
        ? plan.request.content?.select(headerText(incoming.headers, 'content-type'))
        : undefined;
      const isKept = selection?.declared !== undefined && this.#streamed.has(endpoint);
      const read = selection && !isKept ? await receive(incoming, selection.limit) : { headers: incoming.headers };
      const [unread, received] = 'ok' in read ? [read, { headers: incoming.headers }] : [undefined, read];
      const judged = plan.request.judge(match, received, isKept || unread !== undefined);
      const { status, errors } = unread ?? judged;
      if (errors.length > 0) {
        const refusal: Refusal = { ok: false, status, errors, operation };
        if (requests === 'reject') return this.#refuse(refusal, incoming, path);
        if (requests === 'report') {
          this.#report(objectionOf(refusal, this.options.invalidStatus), incoming, path, operation, false);
        }
      }

      const validated = Object.assign(judged.value, { operation, auth });
      const handler = this.#handlers.get(endpoint);
      if (handler) return { answer: await this.#handle(handler, validated, endpoint, incoming) };
      return {
        validated,
        received,
        review: this.reviewsResponses ? new Review(this.#reviewTools, endpoint, incoming) : undefined,
      };
    } catch (error) {
      const thrown = error instanceof HttpError && plan ? withChallenge(error, plan) : error;
      return { answer: this.#refusals.answerThrown(thrown, incoming.request) };
    }
  }

  /** For the adapters that may have no app behind them. */
  unhandled({ validated }: Pass<Request>, request: Request): Answer {
    return this.#refusals.answer(
      validated ? new HttpError(501, 'This operation has no handler.') : new HttpError(404),
      request,
    );
  }

  /** For what the app throws in such an adapter. */
  answerThrown(thrown: unknown, request: Request): Answer {
    return this.#refusals.answerThrown(thrown, request);
  }

  #placeOfDocs({ mount = '' }: Incoming<Request>): { mount: string; apiPrefix: string } {
    return { mount, apiPrefix: mount && !this.#scope.spells(mount) ? mount : '' };
  }

  /** Undefined for a request that is the app's own. */
  #route(incoming: Incoming<Request>, path: string, query: string): Match | Refusal | undefined {
    const { ignore, ignoreUndocumented } = this.options;
    const { mount } = incoming;
    if (ignore && (isIgnored(ignore, path) || (mount && isIgnored(ignore, path.slice(mount.length))))) return undefined;

    const scope = this.#scope;
    const match = scope.match(incoming, path, query);
    // Our own handlers need no router, so none can mistake the URL.
    if (match.ok) {
      return this.#handlers.has(match.endpoint) ? match : (scope.objectionTo(match, incoming, path) ?? match);
    }
    if (ignoreUndocumented || isPreflight(incoming)) return scope.resembles(incoming, path) ? match : undefined;
    return match.status === 405 || scope.covers(incoming, path) ? match : undefined;
  }

  async #handle(
    handler: AnyHandler<Request>,
    validated: Validated,
    endpoint: Endpoint,
    incoming: Incoming<Request>,
  ): Promise<Answer> {
    const { operationId, method, path } = endpoint.operation;
    const review = new Review(this.#reviewTools, endpoint, incoming);
    const answer = toAnswer(
      await handler({ ...validated, request: incoming.request }),
      operationId ?? `${method} ${path}`,
      review,
    );
    const { status, headers, body } = answer;
    const isWhole = typeof body !== 'object' || body instanceof Uint8Array;
    const ruling = review.judge(isWhole ? { status, headers, body } : { status, headers, isStream: true });
    if (!ruling) return answer;
    if ('body' in ruling) return { status, headers, body: ruling.body };
    discard(body);
    return ruling.refuse();
  }

  #refuse(refusal: Refusal, incoming: Incoming<Request>, path: string, plan?: Plan): { answer: Answer } {
    const plain = objectionOf(refusal, this.options.invalidStatus);
    const objection = plan ? { ...plain, headers: { 'www-authenticate': challengesFor(plan.requirements) } } : plain;
    this.#report(objection, incoming, path, refusal.operation, true);
    return { answer: this.#refusals.answer(objection, incoming.request) };
  }

  #report(
    { status, errors }: Objection,
    { method, request }: Incoming<Request>,
    path: string,
    operation: Operation | undefined,
    rejected: boolean,
  ): void {
    this.#refusals.report(
      { direction: 'request', method, path: operation?.path ?? path, operation, status, errors, rejected },
      request,
    );
  }
}

/** A 401 that the app throws needs a challenge too. */
function withChallenge(error: HttpError, { requirements }: Plan): HttpError {
  const { status, message, errors, headers, cause } = error;
  if (status !== 401 || Object.keys(headers).some((name) => name.toLowerCase() === 'www-authenticate')) return error;
  return new HttpError(status, message, {
    errors,
    cause,
    headers: { ...headers, 'www-authenticate': challengesFor(requirements) },
  });
}
