import { text } from './define.js';

const path = text(/^[^\0]+$/, 'a path that is not empty and has no NUL character');

export const characterFormats = {
  alpha: text(/^[a-z]+$/i, 'only the letters A to Z'),
  alphanum: text(/^[a-z\d]+$/i, 'only the letters A to Z and digits'),
  numeric: text(/^[+-]?\d+(?:\.\d+)?$/, 'a decimal number, such as -12.5'),
  ascii: text((value) => !/\P{ASCII}/u.test(value), 'only ASCII characters'),
  lowercase: text((value) => value === value.toLowerCase(), 'in lower case'),
  uppercase: text((value) => value === value.toUpperCase(), 'in upper case'),
  'strip-whitespace': text(
    (value) => !/^\p{White_Space}|\p{White_Space}$/u.test(value),
    'without white space at either end',
  ),
  filepath: path,
  dirpath: path,
};
