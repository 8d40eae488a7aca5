// Compiles each definition when a value first reaches it. Ajv's own `$ref` compiles all that a
// schema leads to at once, which in a large document is hundreds of schemas.

import type { Ajv, ValidateFunction } from 'ajv';
import { ajv as ajvModule, refKeyword } from '../validate/peers.cjs';
import { isStackOverflow } from '../../errors/gather.js';
import { quote } from '../../utils/text.js';
import { isObject, type Fields } from '../../utils/type-checks.js';
import { UNEVALUATED } from '../forms/keywords.js';
import { mapSubschemas } from '../subschemas.js';
import { DRAFT_2020 } from '../validate/drafts.js';
import { createAjv, throwIfEvalForbidden, type JsonSchemaOptions } from '../validate/validator.js';
import { standalone, type Definition, type Definitions } from './definitions.js';

const LAZY_REF = 'typed-extractor:lazyRef';

function withLazyReferences(schema: Fields): Fields {
  const { $ref, ...rest } = mapSubschemas(schema, withLazyReferences);
  return $ref === undefined ? rest : { ...rest, [LAZY_REF]: $ref };
}

function hasUnevaluated(schema: Fields | boolean): boolean {
  if (!isObject(schema)) return false;
  let found = UNEVALUATED.some((keyword) => keyword in schema);
  mapSubschemas(schema, (part) => (found ||= hasUnevaluated(part)));
  return found;
}

export class Compiler {
  readonly #ajv: Ajv;
  readonly #validators = new Map<Definition, ValidateFunction>();

  constructor(definitions: Definitions, options: JsonSchemaOptions) {
    // Optimizing the code would take almost half the time of compiling a document's many schemas.
    this.#ajv = createAjv(DRAFT_2020, options, false);
    this.#ajv.addKeyword({
      keyword: LAZY_REF,
      schemaType: 'string',
      code: (context) => {
        const definition = definitions.at(context.schema as string);
        const get = (): ValidateFunction => this.#duringRead(definition);
        const ref = Object.defineProperty({}, 'validate', { get });
        // The same call that Ajv writes for a recursive `$ref`, so errors keep their paths.
        refKeyword.callRef(
          context,
          ajvModule._`${context.gen.scopeValue('wrapper', { ref })}.validate`,
        );
      },
    });
  }

  validatorOf(root: Definition, reachable: readonly Definition[]): ValidateFunction {
    // `unevaluatedProperties` and `unevaluatedItems` must know at compile time what a `$ref` covers.
    return reachable.some(({ converted }) => hasUnevaluated(converted().schema))
      ? this.#compile(standalone(root, reachable), root)
      : this.#lazily(root);
  }

  #duringRead(definition: Definition): ValidateFunction {
    try {
      return this.#lazily(definition);
    } catch (thrown) {
      // Deep data can leave too little stack to compile, which is no fault of the document.
      const { cause } = thrown as Error;
      throw isStackOverflow(cause) ? cause : thrown;
    }
  }

  #lazily(definition: Definition): ValidateFunction {
    let validate = this.#validators.get(definition);
    if (!validate) {
      const { schema } = definition.converted();
      validate = this.#compile(isObject(schema) ? withLazyReferences(schema) : schema, definition);
      this.#validators.set(definition, validate);
    }
    return validate;
  }

  #compile(schema: Fields | boolean, { name }: Definition): ValidateFunction {
    try {
      return this.#ajv.compile(schema);
    } catch (thrown) {
      throwIfEvalForbidden(thrown, 'openApi');
      const { message } = thrown as Error;
      throw new TypeError(`Invalid OpenAPI document: in ${quote(name)}: ${message}`, {
        cause: thrown,
      });
    }
  }
}
