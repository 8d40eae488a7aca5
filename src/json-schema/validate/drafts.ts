import { Ajv } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';

export interface Draft {
  readonly name: string;
  readonly Validator: typeof Ajv;
  /** Its keywords that can refuse a value, and that draft 7 lacks. */
  readonly newKeywords: readonly string[];
}

export const DRAFT_7: Draft = { name: '7', Validator: Ajv, newKeywords: [] };

const DRAFT_2019: Draft = {
  name: '2019-09',
  Validator: Ajv2019,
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
  Validator: Ajv2020,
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
