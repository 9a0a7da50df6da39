import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Objection } from '../../adapters/flow/http-error.js';
import type { Answer } from '../../adapters/flow/messages.js';
import { problemAnswer } from '../../adapters/flow/refusals.js';
import type { Engine } from '../../contract/engine.js';

/** One request, with the document that was current when it came. */
export interface Exchange {
  engine: Engine;
  /** Whether credentials must be present. */
  security: boolean;
  request: IncomingMessage;
  response: ServerResponse;
  /** What its line in the log will say. */
  notes: string[];
}

/** The mock or the proxy. */
export type Responder = (exchange: Exchange) => Promise<void>;

/** The problem+json for an objection, which the log hears of too. */
export function refusal({ notes }: Exchange, objection: Objection, note = objection.message): Answer {
  notes.push(note);
  return problemAnswer(objection);
}
