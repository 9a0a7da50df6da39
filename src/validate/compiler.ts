import type { Ajv2020 } from 'ajv/dist/2020.js';
import { once, remember } from '../spec/json.js';
import { subschemas, unaliased, type Schema } from '../spec/schema.js';
import type { Fits } from './branches.js';
import { checksOf, type Check, type Test } from './checks.js';
import { createFormatTable, type Formats } from './formats.js';
import lazy from './lazy.cjs';
import { createRecursionGuard } from './recursion.js';
import { Translation, type Condition, type Toolkit } from './translate.js';

interface Link {
  test: Test;
  isCompiled: boolean;
}

/** Imports Ajv, and fails with a plain message where it could not work. */
export const prepareCompiler = once(() => {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- asks whether Ajv may do the same
    new Function('');
  } catch (cause) {
    const message =
      'specbound compiles schemas to JavaScript, and this runtime forbids code generation (new Function).';
    throw new Error(message, { cause });
  }
  return lazy.ajv();
});

function createAjv(): Ajv2020 {
  const ajv = new (prepareCompiler().Ajv2020)({
    strict: false,
    meta: false,
    validateSchema: false,
    messages: false,
    logger: false,
    code: { optimize: false },
  });
  ajv.addKeyword({
    keyword: 'must',
    code(context) {
      for (const condition of context.schema as Condition[]) context.pass(condition(context));
    },
  });
  return ajv;
}

/** Gives each schema a fail-fast test, made when a value first reaches it. Why a value fails is `explain`'s job. */
export class Compiler {
  readonly #links = new WeakMap<Schema, Link>();
  readonly #checks = new WeakMap<Schema, Check[]>();
  readonly #walked = new WeakSet<Schema>();
  readonly #guard = createRecursionGuard();
  readonly #ajv = once(createAjv);
  readonly #formatNamed: ReturnType<typeof createFormatTable>;

  constructor(formats?: Formats) {
    this.#formatNamed = createFormatTable(formats);
  }

  readonly fits: Fits = (schema, value) => this.linkTo(schema).test(value);

  readonly keepingVerdicts = this.#guard.keepingVerdicts;

  readonly checksOf = (schema: Schema): Check[] =>
    this.#checks.get(schema) ?? remember(this.#checks, schema, () => checksOf(schema, this.#formatNamed));

  readonly linkTo = (schema: Schema): Link => this.#links.get(schema) ?? this.#createLink(schema);

  /** Compiles now what `root` would compile as valid values reach it. */
  compileAll(root: Schema): void {
    this.#compile(root);
    const pending = [root];
    for (let schema; (schema = pending.pop());) {
      if (this.#walked.has(schema)) continue;
      this.#walked.add(schema);
      if (schema.shared) this.#compile(schema);
      for (const union of schema.unions) for (const branch of union.branches) this.#compile(branch);
      for (const child of subschemas(schema)) pending.push(child);
    }
  }

  #createLink(schema: Schema): Link {
    const link = { isCompiled: false, test: (value: unknown) => this.#compile(schema)(value) };
    this.#links.set(schema, link);
    return link;
  }

  #compile(schema: Schema): Test {
    const link = this.linkTo(schema);
    if (!link.isCompiled) {
      const target = unaliased(schema);
      if (target !== schema) link.test = this.#compile(target);
      else link.test = isScalarOnly(schema) ? this.#runChecks(schema) : this.#generate(schema);
      link.isCompiled = true;
    }
    return link.test;
  }

  /** Most parameters and properties need no more than this, which costs nothing to compile. */
  #runChecks(schema: Schema): Test {
    const { nullable, never } = schema;
    const tests = this.checksOf(schema).map((check) => check.holds);
    return (value) => {
      if (nullable && value === null) return true;
      for (const test of tests) if (!test(value)) return false;
      return !never;
    };
  }

  #generate(schema: Schema): Test {
    const toolkit: Toolkit = {
      code: prepareCompiler()._,
      fits: this.fits,
      checksOf: this.checksOf,
      linkTo: this.linkTo,
    };
    const translation = new Translation(toolkit);
    const test = this.#ajv().compile(translation.of(schema)) as Test;
    return translation.callsOthers ? this.#guard.protect(test) : test;
  }
}

function isScalarOnly(schema: Schema): boolean {
  return schema.required.length === 0 && schema.dependentRequired.size === 0 && subschemas(schema).length === 0;
}
