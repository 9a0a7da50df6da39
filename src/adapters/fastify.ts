import { METHODS } from 'node:http';
import type {
  FastifyInstance,
  FastifyPluginCallback,
  FastifyReply,
  FastifyRequest,
  preParsingHookHandler,
} from 'fastify';
import type { ApiTypes, UntypedApi } from '../contract/api-types.js';
import type { Contract } from '../contract/contract.js';
import { splitTarget } from '../contract/target.js';
import { createFlow } from './flow/flow.js';
import type { Incoming } from './flow/messages.js';
import type * as shared from './flow/options.js';
import { acceptOtherTypes, payloadFor, type Payload } from './fastify/parsing.js';
import { headersOf, mayHaveBody, peekBody } from './node-http/request.js';
import { send, watchReplies } from './fastify/replies.js';

export type EnforceOptions<Api extends ApiTypes = UntypedApi> = shared.EnforceOptions<Api, FastifyRequest>;
export type Handlers<Api extends ApiTypes = UntypedApi> = shared.Handlers<Api, FastifyRequest>;
export type Verifier = shared.Verifier<FastifyRequest>;

declare module 'fastify' {
  interface FastifyRequest {
    /** The cast values. A request that is not the API's has none. */
    validated: shared.Validated;
  }
}

/** The context of a plugin inherits from the one that registered it. */
function rootOf(instance: FastifyInstance): FastifyInstance {
  const parent = Object.getPrototypeOf(instance) as Partial<FastifyInstance> | null;
  return parent?.addHook ? rootOf(parent as FastifyInstance) : instance;
}

/** As many segments of the URL as the prefix has; undefined where the URL is not under it. */
function mountOf(prefix: string, url: string): string | undefined {
  const parts = prefix.replace(/\/$/, '').split('/');
  const segments = splitTarget(url).path.split('/', parts.length);
  return parts.every((part, index) => part === segments[index] || part.startsWith(':'))
    ? segments.join('/')
    : undefined;
}

function incomingOf(request: FastifyRequest, payload: Payload, mount: string): Incoming<FastifyRequest> {
  const { raw } = request;
  const isRaw = payload === raw;
  return {
    request,
    method: request.method,
    url: request.url,
    mount,
    routePattern: request.routeOptions.url,
    headers: headersOf(raw),
    mayHaveBody: mayHaveBody(raw),
    async readBody(limit) {
      const sent = await peekBody(payload, limit, isRaw ? Number(raw.headers['content-length']) : NaN);
      // An earlier hook that inflates the body says so by this property.
      return payload.receivedEncodedLength === undefined ? sent : { ...sent, isInflated: true };
    },
  };
}

/**
 * A plugin for Fastify 5, which covers the routes declared after it. Cast values land in `request.validated`.
 * @example await app.register(enforce(contract, { docs: '/docs' }));
 */
export function enforce<Api extends ApiTypes = UntypedApi>(
  contract: Contract<Api>,
  options: NoInfer<EnforceOptions<Api>> = {},
): FastifyPluginCallback {
  const flow = createFlow(contract, options, {
    // Fastify tells which route it has chosen, so nothing need be assumed.
    foldsCase: false,
    // Its default handler sends an error's message to the client.
    takesErrors: ({ server }) => server.errorHandler.name !== 'defaultErrorHandler',
    logError: (error, { log }) => (log.level ? log.error(error) : console.error(error)),
  });

  const plugin: FastifyPluginCallback = (instance, _, ready) => {
    const { prefix } = instance;
    const root = rootOf(instance);
    const watch = flow.reviewsResponses ? watchReplies(instance) : undefined;

    const admit = (
      request: FastifyRequest,
      reply: FastifyReply,
      payload: Payload,
      done: Parameters<preParsingHookHandler>[3],
    ): void => {
      const mount = prefix ? mountOf(prefix, request.url) : '';
      // Under a prefix that is spelt another way, a route of ours is still checked.
      if (mount === undefined && request.is404) {
        done();
        return;
      }
      flow
        .admit(
          incomingOf(
            request,
            payload,
            mount ?? splitTarget(request.url).path.split('/', prefix.split('/').length).join('/'),
          ),
        )
        .then((verdict) => {
          if (verdict.answer) {
            send(reply, verdict.answer);
            return;
          }
          if (verdict.validated) request.validated = verdict.validated;
          if (verdict.review) watch?.(reply, verdict.review);
          done(null, verdict.received && payloadFor(request, payload, verdict.received));
        })
        .catch(done);
    };

    if (!instance.hasRequestDecorator('validated')) instance.decorateRequest('validated');
    for (const { operation } of flow.engine.endpoints) addMethod(root, operation.method);
    acceptOtherTypes(instance);
    // This runs after every onRequest hook, such as CORS, and before the body is touched. Requests that match no route
    // (ours to refuse, or to answer from `handlers` and `docs`) meet only the root's hooks.
    instance.addHook('preParsing', (request, reply, payload, done) =>
      instance !== root && request.is404 ? done() : admit(request, reply, payload, done),
    );
    if (instance !== root) {
      root.addHook('preParsing', (request, reply, payload, done) =>
        request.is404 ? admit(request, reply, payload, done) : done(),
      );
    }
    ready();
  };
  // What fastify-plugin does: the hooks then belong to the context that registers us.
  return Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'specbound',
  });
}

function addMethod(instance: FastifyInstance, method: string): void {
  if (METHODS.includes(method) && !instance.supportedMethods.includes(method)) {
    instance.addHttpMethod(method, { hasBody: true });
  }
}
