import { compileSchema, type Format } from 'specbound';
import { dateFormat, extraFormats, fileFormats } from 'specbound/formats';

export const chosen: Format[] = [extraFormats.iban, extraFormats.credit_card, extraFormats['postcode-gb']];

compileSchema({}, { formats: { ...extraFormats, ...fileFormats('.'), day: dateFormat('DD/MM/YYYY'), email: false } });

// @ts-expect-error there is no such format
export const misspelt: unknown = extraFormats.ibn;
// @ts-expect-error the root is required
fileFormats();
