export * as ajv from 'ajv';
export * as ajv2019 from 'ajv/dist/2019.js';
export * as ajv2020 from 'ajv/dist/2020.js';
export * as refKeyword from 'ajv/dist/vocabularies/core/ref.js';
export * as formats from 'ajv-formats';

/** What was thrown if one is missing. */
export const failure: unknown;
