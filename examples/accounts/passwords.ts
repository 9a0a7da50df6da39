import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

export interface PasswordHash {
  salt: Buffer;
  key: Buffer;
}

function derive(password: string, salt: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomBytes(16);
  return { salt, key: await derive(password, salt) };
}

const NOBODY: PasswordHash = { salt: randomBytes(16), key: randomBytes(32) };

/** An unknown user costs the same work as a known one, so the time that it takes tells nothing. */
export async function isPassword(password: string, { salt, key }: PasswordHash = NOBODY): Promise<boolean> {
  return timingSafeEqual(await derive(password, salt), key);
}

/** The rule that the document names in `x-validate`. */
export function strongPassword(password: string): true | string {
  return (/\p{L}/u.test(password) && /\d/.test(password)) || 'must have a letter and a digit';
}
