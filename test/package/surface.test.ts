import { Extractor, ExtractorError } from 'typed-extractor';
import { expect, test } from 'vitest';
import { exportsOf } from './exports.js';

// A program written against a release must keep working: add to these lists, never take away.

test('the exports of each entry', () => {
  const names = Object.entries(exportsOf()).map(([entry, exported]) => [
    entry,
    exported.map(({ name }) => name).join(' '),
  ]);
  expect(Object.fromEntries(names)).toEqual({
    'typed-extractor':
      'CoerceOptions DateOptions Extractor ExtractorError ExtractorOptions FieldMap GuardName Infer InferInput Issue IssueCode IssueLocation Key MatchOptions Path ReadResult Reader Recipe Rule Spec StandardSchema ToJsonSchemaOptions ToSchemaOptions TypedReader ' +
      'alphaDash alphaNumeric between defaulted described email field formatError formatPath hexColor ip isoDate isoDateTime max min multipleOf nonEmpty nullable nullish numeric omit optional partial pick positive refine regex rule size the toJsonSchema toSchema toStandardSchema url uuid',
    'typed-extractor/compile': 'CompiledReader compile',
    'typed-extractor/config':
      'NamedOptions byteSize duration envExample expand explain helpText layers named',
    'typed-extractor/json': 'JsonOptions fromJson fromJsonLines',
    'typed-extractor/yaml': 'TextOptions fromYaml fromYamlDocuments',
    'typed-extractor/toml': 'TextOptions fromToml',
    'typed-extractor/ini': 'IniOptions TextOptions fromIni fromProperties',
    'typed-extractor/xml': 'TextOptions XmlOptions fromXml',
    'typed-extractor/env': 'TextOptions fromDotenv fromEnv',
    'typed-extractor/http': 'fromBody fromForm fromQuery',
    'typed-extractor/node':
      'ArgsOptions FileOptions SecretFolderOptions filePath fromArgs fromFile fromSecretFiles fromSecretFolder',
    'typed-extractor/json-schema': 'JsonSchemaOptions OpenApi OpenApiOptions jsonSchema openApi',
    'typed-extractor/testing':
      'Assertions GuaranteeOptions assertThat draftSpec matchers sampleOf samplesOf',
  });
});

test('the methods of the classes', () => {
  const guards =
    'bool int number float intOrFloat bigint string array object enum instanceOf custom date read'.split(
      ' ',
    );
  const forms = guards.flatMap((name) => [
    name,
    `${name}OrNull`,
    `try${name.charAt(0).toUpperCase()}${name.slice(1)}`,
  ]);
  const others =
    'constructor get at getPath has isMissing isNullish present or value values onlyKeys withMessage secret fail ' +
    'safeRead list listOrNull record recordOrNull tuple oneOf match convert exact coerce transform trim lowerCase upperCase split json set';
  expect(new Set(Reflect.ownKeys(Extractor.prototype))).toEqual(
    new Set([
      ...forms,
      ...others.split(' '),
      Symbol.iterator,
      Symbol.for('nodejs.util.inspect.custom'),
    ]),
  );
  expect(Reflect.ownKeys(Extractor).sort()).toEqual([
    'for',
    'fromPaths',
    'length',
    'name',
    'prototype',
  ]);
  expect(Object.getOwnPropertyNames(ExtractorError.prototype)).toEqual([
    'constructor',
    'getPath',
    'byPath',
    'toJSON',
    'name',
  ]);
});

test('every export and member has a doc comment', () => {
  const all = Object.values(exportsOf())
    .flat()
    .flatMap((exported) => [exported, ...exported.members]);
  expect(all.filter(({ comment }) => !comment).map(({ name }) => name)).toEqual([]);
});
