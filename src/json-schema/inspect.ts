import { NODE } from '../core/field-keys.js';
import { pointerKeys, type Key } from '../utils/path.js';
import { childOf } from '../utils/properties.js';
import {
  isInt,
  isObject,
  isScalar,
  isString,
  kindOf,
  listOf,
  type Fields,
} from '../utils/type-checks.js';

/** The part of Standard JSON Schema that is used here. */
export interface Describable {
  readonly '~standard': { readonly jsonSchema?: { input(options: object): unknown } };
}

function membersIn(part: Fields): readonly unknown[] {
  return 'const' in part ? [part.const] : listOf(part.enum);
}

function typesIn(part: Fields): readonly unknown[] {
  if (part.type) return listOf(part.type);
  if (part.properties) return ['object'];
  return part.items ? ['array'] : membersIn(part).map(kindOf);
}

/**
 * Whether the text may fit `pattern` or `format`. Any format, such as `email`, is assumed to reject
 * text like `true`, `12` or `{}`.
 */
function mayMatch({ pattern, format }: Fields, text: string): boolean {
  if (!isString(pattern)) {
    return format === undefined || !/^(?:true|false|-?[\d.]+|\{\})$/.test(text);
  }
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    return true;
  }
}

export function resolveRef(reference: unknown, root: unknown): unknown {
  if (!isString(reference) || !reference.startsWith('#')) return undefined;
  return pointerKeys(reference).reduce(
    (at, key) => (isObject(at) ? childOf(at, key) : undefined),
    root,
  );
}

/** Marks the schema after a `z.preprocess`, whose function may read keys that the schema does not name. */
const PREPROCESSED = 'x-preprocessed';

/**
 * The keys and types that a JSON Schema allows at one path, with `$ref`, `anyOf`, `oneOf` and
 * `allOf` flattened. A config stack uses it to find variables and convert their text.
 */
export class SchemaInfo {
  readonly #root: unknown;
  readonly #parts: Fields[];
  /** A `z.preprocess` stands at this path or above it. */
  readonly #isPreprocessed: boolean;

  constructor(schemas: readonly unknown[], root: unknown, isPreprocessed = false) {
    // A Set visits what is added to it on the way, each schema once.
    const all = new Set(schemas.filter(isObject));
    for (const { $ref, anyOf, oneOf, allOf } of all) {
      for (const inner of [resolveRef($ref, root), anyOf, oneOf, allOf].flat()) {
        if (isObject(inner)) all.add(inner);
      }
    }
    this.#root = root;
    this.#isPreprocessed = isPreprocessed || [...all].some((part) => PREPROCESSED in part);
    this.#parts = [...all].filter((part) => typesIn(part).length > 0);
  }

  get isUnconstrained(): boolean {
    return this.#parts.length === 0;
  }

  /** The `const` and `enum` values of all alternatives. */
  get members(): unknown[] {
    return this.#parts.flatMap(membersIn);
  }

  /** Whether a string alternative without `const` or `enum` may accept the text. */
  takesText(text: string): boolean {
    return this.#ofType('string').some(
      (part) => membersIn(part).length === 0 && mayMatch(part, text),
    );
  }

  takesScalar(value: string | number | boolean): boolean {
    if (this.members.includes(value)) return true;
    if (isString(value)) return this.takesText(value);
    const parts = [...this.#ofType(typeof value), ...(isInt(value) ? this.#ofType('integer') : [])];
    return parts.some((part) => membersIn(part).length === 0);
  }

  /** Narrows a tagged union: given `type: 'file'`, it drops the objects that require another `type`. */
  narrow(valueAt: (key: string) => unknown): SchemaInfo {
    const objects = this.#ofType('object');
    const isRuledOut = ([key, schema]: [string, unknown]): boolean => {
      const members = isObject(schema) ? membersIn(schema).map(String) : [];
      const given = members.length > 0 ? valueAt(key) : undefined;
      return isScalar(given) && !members.includes(String(given));
    };
    const left =
      objects.length > 1
        ? objects.filter(({ properties }) => !Object.entries(properties ?? {}).some(isRuledOut))
        : objects;
    return left.length > 0 && left.length < objects.length
      ? new SchemaInfo(left, this.#root, this.#isPreprocessed)
      : this;
  }

  /** The keys that it names. */
  get keys(): string[] {
    const keys = this.#ofType('object').flatMap(({ properties, propertyNames }) => [
      ...Object.keys(properties ?? {}),
      ...(isObject(propertyNames) ? membersIn(propertyNames).filter(isString) : []),
    ]);
    return [...new Set(keys)];
  }

  /** Whether it reads keys that it does not name, as a record does. */
  get wantsOtherKeys(): boolean {
    return (
      this.keys.length === 0 ||
      this.#ofType('object').some(
        ({ additionalProperties: others }) => Object.keys(others ?? {}).length > 0,
      )
    );
  }

  /** Whether it names its keys and says nothing of taking others, unlike a record or loose object. */
  get isClosed(): boolean {
    const isLoose = (part: Fields): boolean =>
      Boolean(part.additionalProperties ?? part.unevaluatedProperties) ||
      'patternProperties' in part;
    return this.keys.length > 0 && !this.#isPreprocessed && !this.#ofType('object').some(isLoose);
  }

  takes(type: string): boolean {
    return this.#ofType(type).length > 0;
  }

  requires(key: Key): boolean {
    return this.#ofType('object').every(({ required }) => listOf(required).includes(key));
  }

  child(key: Key): SchemaInfo {
    const schemas = this.#ofType('object').map(
      ({ properties, additionalProperties }) =>
        childOf(properties ?? {}, key) ?? additionalProperties,
    );
    return new SchemaInfo(schemas, this.#root, this.#isPreprocessed);
  }

  item(index: number): SchemaInfo {
    const schemas = this.#ofType('array').map(
      ({ prefixItems, items }) =>
        listOf(prefixItems)[index] ?? (Array.isArray(items) ? (items[index] as unknown) : items),
    );
    return new SchemaInfo(schemas, this.#root, this.#isPreprocessed);
  }

  #ofType(type: string): Fields[] {
    return this.#parts.filter((part) => typesIn(part).includes(type));
  }
}

/** The part of a Zod schema that Zod documents for authors of libraries. */
interface ZodSchema {
  readonly _zod: { readonly def: { readonly type: string; readonly in?: ZodSchema } };
}

interface ZodNode {
  readonly zodSchema: ZodSchema;
  readonly jsonSchema: Record<string, unknown>;
}

function isPreprocess({ _zod }: ZodSchema): boolean {
  return _zod.def.in?._zod.def.type === 'transform';
}

function correctZod({ zodSchema, jsonSchema }: ZodNode): void {
  const { type } = zodSchema._zod.def;
  // Keeps these types although JSON lacks them, since text can be converted to them.
  if (type === 'date' || type === 'bigint') jsonSchema.type = type;
  // `z.preprocess` is described by what follows it, but its function expects the text as it is.
  if (isPreprocess(zodSchema) && jsonSchema.type !== 'object') {
    for (const keyword of Object.keys(jsonSchema)) Reflect.deleteProperty(jsonSchema, keyword);
    jsonSchema.type = 'string';
  }
}

function correctAndMarkZod(node: ZodNode): void {
  correctZod(node);
  if (isPreprocess(node.zodSchema)) node.jsonSchema[PREPROCESSED] = true;
}

/**
 * Makes Zod and ArkType describe a non-JSON type as "anything" instead of throwing. Each ignores
 * the other's options.
 */
const LIBRARY_OPTIONS = {
  unrepresentable: 'any',
  fallback: ({ base }: { base: unknown }): unknown => base,
};

const infos = new WeakMap<object, SchemaInfo>();

/** The JSON Schema of another library's schema, with `date` and `bigint` as types, or `undefined`. */
export function foreignInputOf(schema: Describable, override = correctZod): unknown {
  // A schema made by this library does its own coercion, so its input must not be converted first.
  if (NODE in schema['~standard']) return undefined;
  try {
    return schema['~standard'].jsonSchema?.input({
      target: 'draft-2020-12',
      libraryOptions: { ...LIBRARY_OPTIONS, override },
    });
  } catch {
    // The standard lets a schema throw if it cannot describe itself.
    return undefined;
  }
}

/**
 * What is known of a Standard Schema's input. It is empty unless the schema implements Standard
 * JSON Schema.
 */
export function schemaInfoOf(schema: object): SchemaInfo {
  const known = infos.get(schema);
  if (known) return known;
  const root = foreignInputOf(schema as Describable, correctAndMarkZod);
  const info = new SchemaInfo([root], root);
  infos.set(schema, info);
  return info;
}
