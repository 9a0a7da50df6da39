import type { Comparison } from '../spec/schema.js';
import type { Shape } from '../spec/shape.js';
import { canonical } from './equality.js';

const DATE_FORMATS = ['date', 'date-time', 'datetime', 'date-time-rfc1123'];

export const hasDateFormat = (shape: Shape): boolean =>
  shape.members.some(({ assertions }) => DATE_FORMATS.includes(assertions.format ?? ''));

/** Nanoseconds since 1970. `Date.parse` knows no leap second, and stops at milliseconds. */
function instantOf(value: unknown): bigint | undefined {
  if (typeof value !== 'string') return undefined;
  const [fraction = '', digits = ''] = /\.(\d+)/.exec(value) ?? [];
  const whole = value.replace(fraction, '').toUpperCase();
  const milliseconds = whole.includes(':60') ? Date.parse(whole.replace(':60', ':59')) + 1000 : Date.parse(whole);
  return Number.isNaN(milliseconds)
    ? undefined
    : BigInt(milliseconds) * 1_000_000n + BigInt(digits.padEnd(9, '0').slice(0, 9));
}

const isNumeric = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

const ORDERS: Record<Exclude<Comparison, 'eq' | 'ne'>, <T extends string | number | bigint>(a: T, b: T) => boolean> = {
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
};

/** Values with no order between them (a null, a wrong type) hold: that is for their own schemas to report. */
export function comparisonHolds(comparison: Comparison, value: unknown, sibling: unknown, areDates: boolean): boolean {
  if (sibling === undefined) return comparison !== 'eq';
  const [a, b] = areDates ? [instantOf(value) ?? value, instantOf(sibling) ?? sibling] : [value, sibling];
  if (comparison === 'eq' || comparison === 'ne') return (canonical(a) === canonical(b)) === (comparison === 'eq');
  if (isNumeric(a) && isNumeric(b)) return ORDERS[comparison](a, b);
  return typeof a !== 'string' || typeof b !== 'string' || ORDERS[comparison](a, b);
}
