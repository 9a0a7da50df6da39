import { headerText } from '../../contract/headers.js';
import type { Refusal } from '../../contract/messages.js';
import { splitTarget, type Target } from '../../contract/target.js';
import type { Docs } from '../../docs/docs.js';
import type { Endpoint, Requirement } from '../../spec/model.js';
import { authenticate, withChallenge } from './authenticate.js';
import { runHandler, type AnyHandler } from './handlers.js';
import { HttpError, type Objection } from './http-error.js';
import type { Answer, Incoming } from './messages.js';
import type { Auth, Validated } from './options.js';
import { objectionOf } from './refusals.js';
import { receive, type Received } from './request-body.js';
import { Review, type ReviewTools } from './review.js';
import type { Scope } from './scope.js';

/** What one call of `enforce` has set up. */
export interface Setting<Request> extends ReviewTools<Request> {
  scope: Scope;
  docs?: Docs;
  handlers: ReadonlyMap<Endpoint, AnyHandler<Request>>;
  streamed: ReadonlySet<Endpoint>;
  reviewsResponses: boolean;
}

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

/** One request on its way: route, authenticate, read, judge, and then handle or pass on. */
export class Exchange<Request> {
  readonly #target: Target;
  #requirements: readonly Requirement[] = [];

  constructor(
    private readonly setting: Setting<Request>,
    private readonly incoming: Incoming<Request>,
  ) {
    this.#target = splitTarget(incoming.url);
  }

  async run(): Promise<Verdict<Request>> {
    const { engine, options, refusals, scope, streamed } = this.setting;
    const { headers, request, mayHaveBody } = this.incoming;
    try {
      const docs = this.#docs();
      if (docs) return { answer: await docs };
      const match = scope.route(this.incoming, this.#target);
      if (!match) return {};
      if (!match.ok) return this.#refuse(match);

      const { operation } = match.endpoint;
      const plan = engine.planOf(match.endpoint);
      this.#requirements = plan.requirements;
      let auth: Auth = {};
      if (options.security !== false && plan.requirements.length > 0) {
        const caller = { headers, query: match.query, operation, request };
        const outcome = await authenticate(plan.requirements, options.security ?? {}, caller, engine.limits);
        if ('error' in outcome) return this.#refuse({ ok: false, status: 401, errors: [outcome.error], operation });
        auth = outcome.auth;
      }

      const selection = mayHaveBody ? plan.request.content?.select(headerText(headers, 'content-type')) : undefined;
      const isKept = selection?.declared !== undefined && streamed.has(match.endpoint);
      const received: Received = selection && !isKept ? await receive(this.incoming, selection.limit) : { headers };
      const judged = plan.request.judge(match, received, isKept || received.fault !== undefined);
      const { status, errors } = received.fault ?? judged;
      if (errors.length > 0 && options.requests !== 'off') {
        const refusal: Refusal = { ok: false, status, errors, operation };
        if (options.requests !== 'report') return this.#refuse(refusal);
        this.#report(refusal, false);
      }
      const verdict = this.#proceed(match.endpoint, Object.assign(judged.value, { operation, auth }), received);
      return verdict instanceof Promise ? await verdict : verdict;
    } catch (error) {
      const thrown = error instanceof HttpError ? withChallenge(error, this.#requirements) : error;
      return { answer: refusals.answerThrown(thrown, request) };
    }
  }

  #docs(): Promise<Answer> | undefined {
    const { docs, scope } = this.setting;
    const { method, mount = '', isOutOfScope } = this.incoming;
    if (isOutOfScope) return undefined;
    return docs?.(method, this.#target, { mount, apiPrefix: scope.prefixOf(mount) });
  }

  #proceed(endpoint: Endpoint, validated: Validated, received: Received): Pass<Request> | Promise<{ answer: Answer }> {
    const { setting, incoming } = this;
    const handler = setting.handlers.get(endpoint);
    if (!handler)
      return {
        validated,
        received,
        review: setting.reviewsResponses ? new Review(setting, endpoint, incoming) : undefined,
      };
    const input = { ...validated, request: incoming.request };
    return runHandler(handler, input, new Review(setting, endpoint, incoming)).then((answer) => ({ answer }));
  }

  #refuse(refusal: Refusal): { answer: Answer } {
    const objection = withChallenge(this.#report(refusal, true), this.#requirements);
    return { answer: this.setting.refusals.answer(objection, this.incoming.request) };
  }

  #report(refusal: Refusal, rejected: boolean): Objection {
    const { method, request } = this.incoming;
    const { operation, errors } = refusal;
    const objection = objectionOf(refusal, this.setting.options.invalidStatus);
    const [path, status] = [operation?.path ?? this.#target.path, objection.status];
    this.setting.refusals.report({ direction: 'request', method, path, operation, status, errors, rejected }, request);
    return objection;
  }
}
