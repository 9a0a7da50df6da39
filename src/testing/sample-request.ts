import { createMediaMatcher, parseMediaType } from '../cast/media-type.js';
import type { ApiTypes } from '../contract/api-types.js';
import { engineOf, type Contract } from '../contract/contract.js';
import type { Engine, Plan } from '../contract/engine.js';
import { headerText } from '../contract/headers.js';
import type { HeadersInput } from '../contract/messages.js';
import { first } from '../mock/iterate.js';
import { acceptableMedia } from '../mock/media-types.js';
import { textOf } from '../mock/write-parameter.js';
import { asObject, type JsonObject } from '../spec/json.js';
import type { Endpoint, Media, Parameter } from '../spec/model.js';
import { aBoolean, anObject, checkOptions } from '../spec/setup.js';
import { didYouMean, quote } from '../spec/wording.js';
import { brokenRequests } from './cases/broken.js';
import { lackedSchemes, placeholderFor } from './cases/credentials.js';
import { validDraft } from './cases/valid.js';
import { errorsOf, keyOf, plainField, writeRequest, type Draft, type Field, type SampleRequest } from './cases/wire.js';
import { ContractError, explain, nameOperation } from './failure.js';
import { endpointNamed, type OperationId } from './operations.js';
import { override, type Overrides } from './overrides.js';

type Parts = ApiTypes['operations'][string]['request'];

/** Values in place of the sample's, by the parts that a handler gets. */
interface Changes<Request extends Parts> {
  path?: Overrides<Request['path']>;
  query?: Overrides<Request['query']> & JsonObject;
  /** Also credentials, and a `content-type` to choose among the media types. */
  headers?: Overrides<Request['headers']> & JsonObject;
  cookies?: Overrides<Request['cookies']> & JsonObject;
  body?: Overrides<Request['body']>;
}

type SampleRequestOptions<Request extends Parts> = {
  /** With `false`, no placeholders stand in for credentials. */
  security?: boolean;
} & (
  | (Changes<Request> & { invalid?: false })
  | ({ [Part in keyof Changes<Request>]?: Part extends 'body' ? unknown : JsonObject } & { invalid: true })
);

const PLACES = { path: 'path', query: 'query', headers: 'header', cookies: 'cookie' } as const;

const optionRules = {
  path: anObject,
  query: anObject,
  headers: anObject,
  cookies: anObject,
  body: () => undefined,
  security: aBoolean,
  invalid: aBoolean,
};

/** The given values of declared parameters, and the rest as fields: credentials, and headers and cookies of any name. */
function sortValues(
  { signature, requirements }: Plan,
  options: JsonObject,
): { values: Map<Parameter, unknown>; extras: Field[] } {
  const values = new Map<Parameter, unknown>();
  const extras: Field[] = [];
  const keys = requirements.flat().flatMap(({ scheme }) => placeholderFor(scheme).map(keyOf));
  for (const [part, place] of Object.entries(PLACES)) {
    const declared = signature.parameters.filter((parameter) => parameter.in.startsWith(place));
    for (const [name, value] of Object.entries(asObject(options[part]))) {
      const key = keyOf({ in: place, name });
      const parameter = declared.find((other) => keyOf({ in: place, name: other.name }) === key);
      if (parameter) values.set(parameter, value);
      else if (place === 'path' || (place === 'query' && !keys.includes(key))) {
        const hint = didYouMean(
          name,
          declared.map((other) => other.name),
        );
        throw new TypeError(`The operation has no ${place} parameter ${quote(name)}.${hint}`);
      } else extras.push(value === undefined ? { in: place, name } : plainField(place, name, textOf(value)));
    }
  }
  return { values, extras };
}

/** The declared media type that a Content-Type among the headers asks for. */
function chosenMedia({ signature }: Plan, headers: unknown): Media | undefined {
  const type = headerText(headers as HeadersInput | undefined, 'content-type');
  const media =
    type === undefined ? undefined : createMediaMatcher(signature.body?.content ?? [])(parseMediaType(type));
  return media && type !== undefined ? { ...media, type } : undefined;
}

function changedDraft(engine: Engine, endpoint: Endpoint, options: JsonObject): { draft: Draft; extras: Field[] } {
  const plan = engine.planOf(endpoint);
  const chosen = chosenMedia(plan, options.headers);
  const given = sortValues(plan, options);
  // The written body says its own type, since a multipart one adds its boundary.
  const extras = given.extras.filter((field) => !chosen || keyOf(field) !== 'header content-type');
  const { parameters, body } = validDraft(engine, endpoint, extras, chosen && [chosen]).draft;
  const draft = { parameters: new Map([...parameters, ...given.values]), body };
  if (!('body' in options)) return { draft, extras };
  if (options.body === undefined) return { draft: { ...draft, body: undefined }, extras };

  const sampled = body && 'media' in body ? body : undefined;
  const media = sampled?.media ?? chosen ?? acceptableMedia(plan.signature.body?.content ?? [])[0];
  if (!media) throw new TypeError(`${nameOperation(endpoint.operation)} takes no body.`);
  const value = override(
    engine,
    'request',
    engine.validators.for(media.schema, 'request').shape,
    sampled?.value,
    options.body,
  );
  return { draft: { ...draft, body: { media, value } }, extras };
}

/**
 * A request for an operation, as it is sent: with its required parameters, a body, and placeholders for credentials.
 * With `invalid`, it breaks the contract: as the given values do, or else in one constraint.
 * @example await app.inject(sampleRequest(contract, 'getBook', { path: { bookId: 7 } }));
 */
export function sampleRequest<Api extends ApiTypes, Id extends OperationId<Api>>(
  contract: Contract<Api>,
  operationId: Id,
  options: SampleRequestOptions<Api['operations'][Id]['request']> = {},
): SampleRequest {
  const engine = engineOf(contract);
  checkOptions(options, optionRules);
  const endpoint = endpointNamed(engine, operationId);
  const { draft, extras: given } = changedDraft(engine, endpoint, asObject(options));
  const lacked =
    options.security === false ? [] : lackedSchemes(engine, endpoint, writeRequest(engine, endpoint, draft, given));
  const extras = [...lacked.flatMap(placeholderFor), ...given];
  const request = writeRequest(engine, endpoint, draft, extras);
  const errors = errorsOf(engine, endpoint, request);
  const name = nameOperation(endpoint.operation);

  if (options.invalid) {
    const broken = errors.length > 0 ? request : first(brokenRequests(engine, endpoint, draft, extras))?.request;
    if (broken) return broken;
    throw new ContractError(`${name} has no constraint that a request could break.`);
  }
  if (errors.length === 0) return request;
  throw new ContractError(`The sample request for ${name} does not fit the contract:`, explain(errors, {}), errors);
}
