// What bundlers get in the place of peers.cjs. They report a missing package themselves, and an ES
// module that leaves Ajv out of its bundle could not `require` it.
export * as ajv from 'ajv';
export * as ajv2019 from 'ajv/dist/2019.js';
export * as ajv2020 from 'ajv/dist/2020.js';
export * as refKeyword from 'ajv/dist/vocabularies/core/ref.js';
export * as formats from 'ajv-formats';

export const failure = undefined;
