// Through CommonJS, since Node and bundlers disagree on what an ES import of these modules gives.
import isISBN from 'validator/lib/isISBN.js';
import isISO31661Alpha2 from 'validator/lib/isISO31661Alpha2.js';
import isISO31661Alpha3 from 'validator/lib/isISO31661Alpha3.js';
import isISO31661Numeric from 'validator/lib/isISO31661Numeric.js';
import isISSN from 'validator/lib/isISSN.js';
import isLuhnNumber from 'validator/lib/isLuhnNumber.js';
import isPostalCode, { locales } from 'validator/lib/isPostalCode.js';
import isSemVer from 'validator/lib/isSemVer.js';
import isULID from 'validator/lib/isULID.js';

export = {
  isISBN,
  isISO31661Alpha2,
  isISO31661Alpha3,
  isISO31661Numeric,
  isISSN,
  isLuhnNumber,
  isPostalCode,
  isSemVer,
  isULID,
  postcodeCountries: locales,
};
