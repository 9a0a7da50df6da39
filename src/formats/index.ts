export { dateFormat } from './date-format.js';
export { extraFormats } from './extra-formats.js';
export { fileFormats } from './file-formats.js';
