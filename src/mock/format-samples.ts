import { clamp, type Range } from './bounds.js';

/** A format's sample number `index`, in one or more spellings. Later ones are greater, for `x-compare`. */
type FormatSample = (index: number, lengths: Range) => string | string[];

const DAY = 86_400_000;
const instant = (offset: number): string => new Date(Date.UTC(2030, 0, 15, 9, 30) + offset).toISOString();
const numbered = (word: string, index: number): string => (index === 0 ? word : `${word}${index + 1}`);

/** A word between two fixed parts, stretched or cut to an allowed length. */
function around(before: string, word: string, after: string): FormatSample {
  return (index, lengths) => {
    const [middle, fixed] = [numbered(word, index), before.length + after.length];
    const length = Math.max(1, clamp(fixed + middle.length, lengths) - fixed);
    return before + middle.padStart(length, word).slice(-length) + after;
  };
}

/** The same, with a shorter spelling to fall back on. */
const either =
  (...samples: FormatSample[]): FormatSample =>
  (index, lengths) =>
    samples.flatMap((sample) => sample(index, lengths));

const email = either(around('', 'user', '@example.com'), around('', 'user', '@a.test'));
const hostname = either(around('', 'www', '.example.com'), around('', 'host', ''));
const uri = either(around('https://example.com/', 'path', ''), around('http://', 'host', ''));
const reference = either(uri, around('/', 'path', ''));

export const formatSamples: Record<string, FormatSample> = {
  date: (index) => instant(index * DAY).slice(0, 10),
  time: (index) => `${instant(index * 1000).slice(11, 19)}Z`,
  'date-time': (index) => ['Z', '.000Z', '+00:00'].map((end) => instant(index * DAY).slice(0, 19) + end),
  duration: (index) => `P${index + 1}D`,
  email,
  'idn-email': email,
  hostname,
  'idn-hostname': hostname,
  ipv4: (index) => `192.0.${2 + Math.floor(index / 254)}.${(index % 254) + 1}`,
  ipv6: (index) => `2001:db8::${(index + 1).toString(16)}`,
  uri,
  url: uri,
  iri: uri,
  'uri-reference': reference,
  'iri-reference': reference,
  'uri-template': around('https://example.com/', 'path', '/{id}'),
  uuid: (index) => `3f2b8c1e-7a4d-4e9b-8c55-${(index + 1).toString(16).padStart(12, '0')}`,
  'json-pointer': around('/', 'path', ''),
  'relative-json-pointer': around('0/', 'path', ''),
  regex: around('^', 'text', '$'),
  byte(index, { min, max }) {
    const length = clamp(9, { min: Math.ceil(min / 4) * 3, max: Math.floor(max / 4) * 3 });
    return btoa(numbered('bytes', index).padStart(length, '.').slice(-length));
  },
  // Strings that hold a number, as Google's documents have them.
  int32: (index) => String(index + 1),
  int64: (index) => String(index + 1),
  uint64: (index) => String(index + 1),
  decimal: (index) => `${index + 1}.50`,
};
