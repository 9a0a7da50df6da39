import { parseCookies, type Pair } from '../cast/pairs.js';
import type { Limits } from '../cast/context.js';
import type { HeadersInput } from './messages.js';

/** A header's value, or its lines where it was sent more than once. `name` is in lower case. */
export function headerLines(headers: HeadersInput | undefined, name: string): string | readonly string[] | undefined {
  if (!headers) return undefined;
  let value: unknown;
  if (typeof headers.get === 'function') value = headers.get(name);
  else if (Object.hasOwn(headers, name)) value = (headers as Record<string, unknown>)[name];
  else {
    for (const key in headers) {
      if (key.length === name.length && key.toLowerCase() === name) value = (headers as Record<string, unknown>)[key];
    }
  }
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.length > 1 ? value.map(String) : value.map(String)[0];
  return typeof value === 'number' ? String(value) : undefined;
}

export function headerText(headers: HeadersInput | undefined, name: string): string | undefined {
  const lines = headerLines(headers, name);
  return typeof lines === 'object' ? lines.join(name === 'cookie' ? '; ' : ', ') : lines;
}

export function cookiesOf(headers: HeadersInput | undefined, limits: Limits): Pair[] {
  return parseCookies(headerText(headers, 'cookie') ?? '', limits);
}
