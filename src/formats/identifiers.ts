import { text } from './define.js';
import validator from './validator-js.cjs';

const hexDigits = (count: number, what: string): ReturnType<typeof text> =>
  text(new RegExp(`^[\\da-f]{${count}}$`, 'i'), `${what} of ${count} hex digits`);

// The library checks the sum, but lets blanks and hyphens stand anywhere, and takes any EAN for an ISBN-13.
const isIsbn10 = (value: string): boolean => /^(?:\d-?){9}[\dX]$/.test(value) && validator.isISBN(value, 10);
const isIsbn13 = (value: string): boolean => /^97[89](?:-?\d){10}$/.test(value) && validator.isISBN(value, 13);
const isIssn = (value: string): boolean => validator.isISSN(value, { require_hyphen: true, case_sensitive: true });

const GROUPED_DIGITS = /^(?:\+(?=[1-9]))?(?:\d[ .-]?)*(?:\(\d+\)[ .-]?)?(?:\d[ ./-]?)*\d$/;
const MAX_PHONE_LENGTH = 32;

function isPhone(value: string): boolean {
  return value.length <= MAX_PHONE_LENGTH && GROUPED_DIGITS.test(value) && /^\D*(?:\d\D*){3,15}$/.test(value);
}

export const identifierFormats = {
  ulid: text(validator.isULID, 'a valid ULID'),
  mongodb: hexDigits(24, 'an ObjectId'),
  isbn: text((value) => isIsbn10(value) || isIsbn13(value), 'a valid ISBN'),
  isbn10: text(isIsbn10, 'a valid ISBN-10'),
  isbn13: text(isIsbn13, 'a valid ISBN-13'),
  issn: text(isIssn, 'a valid ISSN, such as 1234-5679'),
  ssn: text(/^(?!000|666|9)\d{3}(-?)(?!00)\d{2}\1(?!0000)\d{4}$/, 'a valid US Social Security number'),
  ein: text(/^(?!00)\d{2}-?\d{7}$/, 'a valid US Employer Identification Number'),
  e164: text(/^\+[1-9]\d{1,14}$/, 'an international phone number with no spaces, such as +12025550143'),
  phone: text(isPhone, 'a valid phone number'),
  semver: text(validator.isSemVer, 'a semantic version, such as 1.4.0'),
  md4: hexDigits(32, 'an MD4 hash'),
  md5: hexDigits(32, 'an MD5 hash'),
  sha1: hexDigits(40, 'a SHA-1 hash'),
  sha256: hexDigits(64, 'a SHA-256 hash'),
  sha384: hexDigits(96, 'a SHA-384 hash'),
  sha512: hexDigits(128, 'a SHA-512 hash'),
};
