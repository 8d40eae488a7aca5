import type { Ajv } from 'ajv';
import { ajv, ajv2019, ajv2020, failure } from './peers.cjs';

// Thrown here, since Node 20 ends the process if CommonJS throws during an `import()`, even a caught one.
if (failure) {
  throw new Error('typed-extractor/json-schema needs Ajv 8. Run: npm install ajv ajv-formats', {
    cause: failure,
  });
}

export interface Draft {
  readonly name: string;
  readonly Validator: typeof Ajv;
  /** Its keywords that can refuse a value, and that draft 7 lacks. */
  readonly newKeywords: readonly string[];
}

export const DRAFT_7: Draft = { name: '7', Validator: ajv.Ajv, newKeywords: [] };

const DRAFT_2019: Draft = {
  name: '2019-09',
  Validator: ajv2019.Ajv2019,
  newKeywords: [
    'unevaluatedProperties',
    'unevaluatedItems',
    'dependentRequired',
    'dependentSchemas',
    'minContains',
    'maxContains',
    '$recursiveRef',
    // Ajv knows it under both drafts.
    '$dynamicRef',
  ],
};

export const DRAFT_2020: Draft = {
  name: '2020-12',
  Validator: ajv2020.Ajv2020,
  newKeywords: [...DRAFT_2019.newKeywords, 'prefixItems'],
};

const DRAFTS = new Map([
  ['draft-07', DRAFT_7],
  ['draft/2019-09', DRAFT_2019],
  ['draft/2020-12', DRAFT_2020],
]);

/** The draft that a `$schema` names, if it is supported. */
export function draftNamed(address: string): Draft | undefined {
  return DRAFTS.get(/json-schema\.org\/(.*)\/schema/.exec(address)?.[1] ?? '');
}
