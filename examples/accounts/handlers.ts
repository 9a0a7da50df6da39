import { HttpError, type Contract } from 'specbound';
import type { Handlers } from 'specbound/express';
import type { Api } from './api.js';
import { hashPassword, isPassword } from './passwords.js';
import type { Store, User } from './store.js';

export function createHandlers(contract: Contract<Api>, store: Store): Required<Handlers<Api>> {
  function find(id: number): User {
    const user = store.byId(id);
    if (!user) throw new HttpError(404, 'There is no such user.');
    return user;
  }

  function findFor(caller: User, id: number): User {
    if (caller.id !== id && caller.role !== 'admin') throw new HttpError(403, "This is another user's data.");
    return find(id);
  }

  /** The view also leaves out what the schema does not declare, such as the password's hash. */
  function profile(user: User, caller?: User): Api['schemas']['Profile']['response'] {
    const roles = [...(caller === user ? ['self'] : []), ...(caller?.role === 'admin' ? ['admin'] : [])];
    return contract.view('Profile', user, roles);
  }

  return {
    async register({ body: { name, email, password } }) {
      const user = store.add({ name, email, role: 'member', passwordHash: await hashPassword(password) });
      if (!user) throw new HttpError(409, 'This email address is registered already.');
      return { status: 201, body: profile(user, user) };
    },

    async signIn({ body }) {
      const user = store.byEmail(body.email);
      const isRight = await isPassword(body.password, user?.passwordHash);
      if (!user || !isRight) throw new HttpError(401, 'The email address or the password is wrong.');
      return { status: 201, body: { token: store.startSession(user), userId: user.id } };
    },

    getOwnProfile: ({ auth }) => ({ status: 200, body: profile(auth.bearer, auth.bearer) }),
    getProfile: ({ path, auth }) => ({ status: 200, body: profile(findFor(auth.bearer, path.userId), auth.bearer) }),
    viewProfile: ({ path, auth }) => ({ status: 200, body: profile(find(path.userId), auth.bearer) }),

    updateProfile({ path, body, auth }) {
      const user = Object.assign(findFor(auth.bearer, path.userId), body);
      return { status: 200, body: profile(user, auth.bearer) };
    },

    async changePassword({ path, body, auth }) {
      const caller: User = auth.bearer;
      const user = findFor(caller, path.userId);
      if (!(await isPassword(body.currentPassword, caller.passwordHash))) {
        throw new HttpError(403, 'The current password is wrong.');
      }
      user.passwordHash = await hashPassword(body.newPassword);
      store.endSessions(user);
      return { status: 204 };
    },

    listOrganisations: ({ path, query, auth }) => ({
      status: 200,
      body: findFor(auth.bearer, path.userId).organisations.slice(0, query.limit),
    }),
  };
}
