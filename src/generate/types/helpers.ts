/** The types that a generated file declares for its own use, by name. */
export const HELPERS = {
  ReplyHeaders: `type ReplyHeaders = Record<string, string | number | bigint | boolean | readonly (string | number | boolean)[] | undefined>;`,
  RawBody: `/** A body that is sent as it is. */
type RawBody = string | Uint8Array | Blob | ReadableStream | AsyncIterable<string | Uint8Array>;`,
  StatusIn: `/** The statuses that start with one of these digits. */
type StatusIn<First extends number, Digit extends number = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9> =
    \`\${First}\${Digit}\${Digit}\` extends \`\${infer Code extends number}\` ? Code : never;`,
};

/** The names that a generated file declares or uses, which no schema's type may take. */
export const TAKEN_NAMES = [
  'Api',
  ...Object.keys(HELPERS),
  ...['AsyncIterable', 'Blob', 'Exclude', 'File', 'NonNullable', 'ReadableStream', 'Record', 'Uint8Array'],
];
