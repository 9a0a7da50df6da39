import { parameterSources, templateNames } from '../spec/endpoints.js';
import type { Endpoint } from '../spec/model.js';
import type { Spec } from '../spec/spec.js';
import { RouteTree, Span, type Step } from './route-tree.js';
import { EXACT, type Reading } from './segments.js';

/** An operation, with the names of its path's parameters. A base path's variables have none. */
export interface Routed {
  endpoint: Endpoint;
  names: readonly string[];
}

/** The operations of one path, by method. Paths that differ only in their parameters' names share one. */
export type Route = Map<string, Routed>;

export interface Found {
  route: Route;
  /** Still percent-encoded. */
  captures: readonly string[];
}

function spanOf(spec: Spec, endpoint: Endpoint, written: string, isLast: boolean): Span {
  if (written.endsWith('+')) return Span.oneOrMore;
  const declares = (node: unknown): boolean =>
    spec.object(node)['x-catch-all'] === true || spec.object(node)['x-multi-segment'] === true;
  if (![endpoint.source, endpoint.pathItem].some((holder) => spec.list(holder.parameters).some(declares))) {
    return Span.one;
  }
  const parameter = parameterSources(spec, endpoint).find((source) => source.in === 'path' && source.name === written);
  if (parameter?.['x-catch-all'] === true && isLast) return Span.rest;
  return parameter?.['x-multi-segment'] === true ? Span.oneOrMore : Span.one;
}

function stepsOf(spec: Spec, endpoint: Endpoint, template: string): Step[] {
  const segments = template.slice(1).split('/');
  return segments.map((segment, index) => {
    if (!segment.includes('{')) return { literal: segment };
    const pieces = segment.split(/\{[^{}]*\}/);
    if (pieces.length === 1) return { literal: segment };
    if (pieces.length > 2 || pieces.join('') !== '') return { pieces };
    return { span: spanOf(spec, endpoint, segment.slice(1, -1), index === segments.length - 1) };
  });
}

/** `path.split('/')`, which on a fresh string takes twice as long. */
function splitPath(path: string): string[] {
  const segments: string[] = [];
  let start = 0;
  for (let end; (end = path.indexOf('/', start)) >= 0; start = end + 1) segments.push(path.slice(start, end));
  segments.push(path.slice(start));
  return segments;
}

/** A trailing slash is tolerated, unless both spellings are declared. A second one is not. */
function otherSpelling(segments: string[]): string[] {
  if (segments.at(-1) !== '') return [...segments, ''];
  return segments.at(-2) === '' ? segments : segments.slice(0, -1);
}

export function routedFor(route: Route, method: string): Routed | undefined {
  return route.get(method) ?? (method === 'HEAD' ? route.get('GET') : undefined);
}

export function allowedMethods(route: Route): string[] {
  return [...new Set([...route.keys()].flatMap((method) => (method === 'GET' ? [method, 'HEAD'] : method)))];
}

export class Router {
  readonly #tree = new RouteTree<Route>();
  #widest: Span = Span.one;

  constructor(spec: Spec, endpoints: readonly Endpoint[], basePathsOf: (endpoint: Endpoint) => readonly string[]) {
    // Some documents tell operations on one path apart by a "#…" or "?…" after it. The plain path goes first.
    const isPlain = ({ operation }: Endpoint): boolean => !/[?#]/.test(operation.path);
    for (const endpoint of [...endpoints.filter(isPlain), ...endpoints.filter((other) => !isPlain(other))]) {
      const path = endpoint.operation.path.replace(/(?:\{?[?#]).*/s, '');
      for (const base of basePathsOf(endpoint)) {
        const template = path.startsWith('/') ? base + path : `${base}/${path}`;
        const steps = stepsOf(spec, endpoint, template);
        const routed = { endpoint, names: templateNames(template) };
        this.#add(steps, routed);
        // With one segment, a parameter that may take several ranks like any other.
        const narrow = steps.map((step) =>
          'span' in step && step.span === Span.oneOrMore ? { span: Span.one } : step,
        );
        if (narrow.some((step, index) => step !== steps[index])) this.#add(narrow, routed);
      }
    }
  }

  #add(steps: Step[], routed: Routed): void {
    let node = this.#tree;
    for (const step of steps) {
      node = node.child(step);
      if ('span' in step && step.span > this.#widest) this.#widest = step.span;
    }
    const { method } = routed.endpoint.operation;
    node.route ??= new Map();
    if (!node.route.has(method)) node.route.set(method, routed);
  }

  /** The path is split before it is decoded, so `%2F` stays inside its parameter. */
  find(path: string, reading: Reading = EXACT): Found | undefined {
    if (!path.startsWith('/')) return undefined;
    const segments = splitPath(path);
    for (let widest: number = Span.one; widest <= this.#widest; widest++) {
      const found =
        this.#search(segments, reading, widest as Span) ??
        (reading.toleratesSlash ? this.#search(otherSpelling(segments), reading, widest as Span) : undefined);
      if (found) return found;
    }
    return undefined;
  }

  #search(segments: string[], reading: Reading, widest: Span): Found | undefined {
    const captures: string[] = [];
    const route = this.#tree.find({ segments, reading, widest, captures, deadEnds: undefined }, 1);
    return route && { route, captures };
  }
}
