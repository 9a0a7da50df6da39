import { notFound, type Engine, type Match } from '../../contract/engine.js';
import type { Refusal } from '../../contract/messages.js';
import { Router, type Found } from '../../contract/router.js';
import type { Reading } from '../../contract/segments.js';
import { remember } from '../../spec/json.js';
import type { Endpoint } from '../../spec/model.js';
import { ANY_SEGMENT } from '../../spec/servers.js';
import type { Incoming } from './messages.js';
import { foldedSegments, spellingsOf } from './spellings.js';

type Target = Pick<Incoming<unknown>, 'method' | 'mount' | 'routedPath' | 'routePattern'>;

const LOOSEST: Reading = { foldsCase: true, decodesAll: true };
const ROUTE_PARAMETER = /(?<!:):\w+(?:\([^/]*\))?/g;

/** Decides which URLs are the API's, and makes sure that the operation that is checked is the one whose handler runs. */
export class Scope {
  readonly #bases: readonly string[][];
  readonly #firstSegments = new Set<string>();
  readonly #readings: readonly Reading[];
  readonly #methods: ReadonlySet<string>;
  readonly #routers = new Map<string, Router>();
  readonly #routeOwners = new Map<Endpoint, Map<string, boolean>>();

  constructor(
    private readonly engine: Engine,
    foldsCase: boolean,
  ) {
    const bases = new Set(engine.endpoints.length > 0 ? [] : engine.basePathsOf());
    for (const endpoint of engine.endpoints) {
      for (const base of engine.basePathsOf(endpoint)) {
        bases.add(base);
        this.#firstSegments.add(foldedSegments(base || endpoint.operation.path)[0] ?? '');
      }
    }
    this.#bases = [...bases].map(foldedSegments);
    this.#readings = [false, true].map((decodesAll) => ({ foldsCase, decodesAll }));
    this.#methods = new Set(engine.endpoints.map(({ operation }) => operation.method)).add('HEAD');
  }

  /** Whether the document's own paths include the mount path. Otherwise they are served below it. */
  spells(mount: string): boolean {
    return this.#firstSegments.has(foldedSegments(mount)[0] ?? '');
  }

  match({ method, mount }: Target, path: string, query: string): Match | Refusal {
    const { engine } = this;
    if (!mount || this.spells(mount)) return engine.choose(engine.router.find(path), method, query);
    const found = this.#meanings(path, mount).reduce<Found | undefined>(
      (first, meant) => first ?? engine.router.find(meant),
      undefined,
    );
    return engine.choose(found, method, query);
  }

  /** Whether a URL that matches nothing is the API's all the same, and so gets our 404. */
  covers(target: Target, path: string): boolean {
    const { mount = '' } = target;
    if (mount && !this.spells(mount)) return true;
    const paths = [path, path.slice(mount.length), target.routedPath ?? path].flatMap((meant) => [
      meant,
      ...spellingsOf(meant),
    ]);
    return paths.some((spelling) => this.#isUnderBase(foldedSegments(spelling))) || this.resembles(target, path);
  }

  /** Whether any framework could take a URL for some operation. */
  resembles(target: Target, path: string): boolean {
    const paths = [path, target.routedPath ?? path].flatMap((given) => this.#meanings(given, target.mount));
    return paths
      .flatMap((meant) => [meant, ...spellingsOf(meant), `/${foldedSegments(meant).join('/')}`])
      .some((spelling) => this.#endpointAt(target.method, spelling, LOOSEST) !== undefined);
  }

  /** A 404, if the framework might run the handler of another operation than the one that we have matched. */
  objectionTo({ endpoint, captures }: Match, target: Target, path: string): Refusal | undefined {
    const { method, mount, routedPath = path, routePattern } = target;
    if (routePattern !== undefined) return this.#ownsRoute(endpoint, routePattern, mount) ? undefined : notFound();
    // A path of plain literals reads the same everywhere.
    if (!mount && captures.length === 0 && routedPath === path && !path.includes('%')) return undefined;

    const meanings = this.#meanings(path, mount).filter((meant) => !mount || this.#endpointAt(method, meant, LOOSEST));
    // Where the document spells the mount path, a mount with a parameter may only look as if it did.
    const meant = mount && !this.spells(mount) ? meanings.slice(0, 1) : meanings;
    const others = routedPath === path ? meant : [...meant, ...this.#meanings(routedPath, mount)];
    for (const given of others) {
      for (const spelling of [given, ...spellingsOf(given)]) {
        for (const reading of spelling.includes('%') ? this.#readings : this.#readings.slice(1)) {
          if ((this.#endpointAt(method, spelling, reading) ?? endpoint) !== endpoint) return notFound();
        }
      }
    }
    return undefined;
  }

  /** What a path may mean in the document: below the mount path, with the mount path as its base, or whole. */
  #meanings(path: string, mount = ''): string[] {
    if (!mount) return [path];
    const rest = path.slice(mount.length) || '/';
    const [base = ''] = this.engine.basePathsOf();
    return base === '' ? [rest, path] : [rest, base + rest, path];
  }

  #isUnderBase(segments: readonly string[]): boolean {
    return this.#bases.some((base) =>
      base.every((part, index) => part === segments[index] || (part.includes(ANY_SEGMENT) && index < segments.length)),
    );
  }

  /** A framework routes by method and path together, where we let the path decide first. */
  #endpointAt(method: string, path: string, reading: Reading): Endpoint | undefined {
    if (!this.#methods.has(method)) return undefined;
    const router = remember(this.#routers, method, () => {
      const { spec, endpoints, basePathsOf } = this.engine;
      const takesIt = ({ operation }: Endpoint): boolean =>
        operation.method === method || (method === 'HEAD' && operation.method === 'GET');
      return new Router(spec, endpoints.filter(takesIt), basePathsOf);
    });
    const route = router.find(path, reading)?.route;
    return (route?.get(method) ?? route?.get('GET'))?.endpoint;
  }

  /** A route with a wildcard, or one that stands for no operation, may serve any. */
  #ownsRoute(endpoint: Endpoint, pattern: string, mount?: string): boolean {
    const known = remember(this.#routeOwners, endpoint, () => new Map<string, boolean>());
    return remember(known, pattern, () => {
      if (pattern.includes('*')) return true;
      const probe = pattern.replace(ROUTE_PARAMETER, ANY_SEGMENT).replaceAll('::', ':');
      // An optional last parameter makes one route of two paths.
      const probes = probe.endsWith('?') ? [probe.slice(0, -1), probe.slice(0, probe.lastIndexOf('/'))] : [probe];
      const prefix = probe.split('/', mount?.split('/').length ?? 0).join('/');
      const owners = probes
        .flatMap((path) => this.#meanings(path, prefix))
        .flatMap((path) => this.#endpointAt(endpoint.operation.method, path, LOOSEST) ?? []);
      return owners.length === 0 || owners.includes(endpoint);
    });
  }
}
