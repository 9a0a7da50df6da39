import { randomBytes } from 'node:crypto';
import type { PasswordHash } from './passwords.js';

export interface User {
  id: number;
  name: string;
  bio: string;
  email: string;
  role: 'member' | 'admin';
  registeredAt: Date;
  passwordHash: PasswordHash;
  organisations: { id: number; name: string }[];
}

const SESSION_MS = 60 * 60 * 1000;

/** Users and sessions, in memory, where a real service would have a database. */
export class Store {
  readonly #users: User[] = [];
  readonly #sessions = new Map<string, { user: User; endsAt: number }>();

  /** Undefined where the address is taken. Each user starts in an organisation of their own. */
  add(fields: Pick<User, 'name' | 'email' | 'role' | 'passwordHash'>): User | undefined {
    if (this.byEmail(fields.email)) return undefined;
    const id = this.#users.length + 1;
    const organisations = [{ id, name: `${fields.name}'s team` }];
    const user = { ...fields, id, bio: '', registeredAt: new Date(), organisations };
    this.#users.push(user);
    return user;
  }

  byId(id: number): User | undefined {
    return this.#users[id - 1];
  }

  byEmail(email: string): User | undefined {
    return this.#users.find((user) => user.email.toLowerCase() === email.toLowerCase());
  }

  byToken(token: string): User | undefined {
    const session = this.#sessions.get(token);
    return session && session.endsAt > Date.now() ? session.user : undefined;
  }

  startSession(user: User): string {
    const token = randomBytes(24).toString('base64url');
    this.#sessions.set(token, { user, endsAt: Date.now() + SESSION_MS });
    return token;
  }

  endSessions(user: User): void {
    for (const [token, session] of this.#sessions) if (session.user === user) this.#sessions.delete(token);
  }
}
