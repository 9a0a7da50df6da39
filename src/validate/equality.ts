import { isUnsafe } from '../spec/big-integers.js';
import { isBinary, isList, isObject, remember } from '../spec/json.js';
import { afterToJson } from '../spec/stringify.js';

// Ajv's own comparison calls `valueOf` and `toString` of the data, and is quadratic in `uniqueItems`.

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A text that two values share exactly when JSON Schema calls them equal. */
export function canonical(given: unknown): string {
  if (typeof given === 'string') return JSON.stringify(given);
  if (isUnsafe(given) && Number.isFinite(given)) return String(BigInt(given));
  if (typeof given !== 'object' || given === null) return String(given);
  if (isBinary(given)) return `#${remember(identities, given, () => ++lastIdentity)}`;
  if (isList(given)) return `[${given.map(canonical).join()}]`;
  const value = afterToJson(given);
  if (!isObject(value)) return canonical(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`).join()}}`;
}

const isSimple = (value: unknown): boolean =>
  value === null || (typeof value !== 'object' && typeof value !== 'bigint' && !isUnsafe(value));

export function isAmong(allowed: readonly unknown[]): (value: unknown) => boolean {
  const simple = new Set(allowed.filter(isSimple));
  const texts = new Set(allowed.map(canonical));
  const hasContainers = allowed.some((value) => typeof value === 'object' && value !== null);
  return (value) => {
    if (simple.has(value)) return true;
    return !isSimple(value) && (hasContainers || typeof value !== 'object') && texts.has(canonical(value));
  };
}

export function areDistinct(items: readonly unknown[]): boolean {
  return items.length < 2 || new Set(items.every(isSimple) ? items : items.map(canonical)).size === items.length;
}
