// Uses every entry that a runtime can, and gives one line for each that went wrong.
import {
  between,
  Extractor,
  ExtractorError,
  formatError,
  regex,
  the,
  toSchema,
  toStandardSchema,
} from 'typed-extractor';
import { compile } from 'typed-extractor/compile';
import { duration, expand, explain, layers, named } from 'typed-extractor/config';
import { fromDotenv, fromEnv } from 'typed-extractor/env';
import { fromBody, fromForm, fromQuery } from 'typed-extractor/http';
import { fromIni, fromProperties } from 'typed-extractor/ini';
import { fromJson, fromJsonLines } from 'typed-extractor/json';
import { jsonSchema, openApi } from 'typed-extractor/json-schema';
import { assertThat, matchers, sampleOf } from 'typed-extractor/testing';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';

const { FormData, Response, URL, URLSearchParams } = globalThis;

function failure(read) {
  try {
    return `no error, but ${read()}`;
  } catch (error) {
    return error instanceof ExtractorError ? formatError(error).split('\n')[0] : String(error);
  }
}

function recurse(e) {
  return 1 + recurse(e);
}

function firstFrame() {
  const { error } = Extractor.for('x').safeRead('int');
  return error.stack.split('\n')[1];
}

function findings() {
  const Reply = {
    type: 'object',
    required: ['a'],
    properties: { a: { $ref: '#/components/schemas/A' } },
  };
  const schemas = { Reply, A: { type: 'integer', nullable: true } };
  const contract = openApi({ openapi: '3.0.3', components: { schemas } }).schema('Reply');
  try {
    assertThat(contract).toGuarantee({ a: 'int' });
    return 'none';
  } catch (error) {
    return error.message.split('\n').at(-1).trim();
  }
}

export async function smoke({ canEval = true, node } = {}) {
  const form = new FormData();
  form.set('a', '1');
  const a = (e) => e.get('a').int(between(1, 2));
  const cycle = {};
  cycle.a = cycle;
  const descend = (e) => e.read({ a: descend });
  const checks = {
    chain: [a(Extractor.for({ a: 1 })), 1],
    zone: [
      Extractor.for('2031-07-01 12:00').date({ timeZone: 'Europe/Berlin' }).toISOString(),
      '2031-07-01T10:00:00.000Z',
    ],
    url: [Extractor.for(new URL('http://localhost/')).coerce().string(), 'http://localhost/'],
    refused: [
      failure(() => Extractor.for(new Response()).get('a')),
      'expected object, got Response (use fromBody)',
    ],
    depth: [Extractor.for(cycle).safeRead(descend).error.issues[0].code, 'limit'],
    quotedJson: [
      /hunter/.test(
        failure(() => Extractor.for('hunter2 x').secret().convert('string', JSON.parse)),
      ),
      false,
    ],
    overflow: [Extractor.for(1).safeRead(recurse).error.issues[0].code, 'limit'],
    stack: [firstFrame().includes('firstFrame'), true],
    standard: [toStandardSchema('int')['~standard'].validate(1).value, 1],
    compile: [
      failure(() => compile({ a: ['int'] })({ a: [1, 'x'] })),
      'a[1]: expected int, got string "x"',
    ],
    json: [failure(() => a(fromJson('{"a": 3}'))), '1:7 a: expected between 1 and 2, got number 3'],
    jsonLines: [a(fromJsonLines('{"a": 2}\n').get(0)), 2],
    encoding: [
      fromJson(new Uint8Array([34, 0x80, 34]), { encoding: 'windows-1252' }).string(),
      '€',
    ],
    yaml: [a(fromYaml('a: 1')) + a(fromYamlDocuments('a: 1').get(0)), 2],
    json5: [a(fromJson('{a: +1,}', { json5: true })), 1],
    ini: [a(fromIni('[s]\na = 1').get('s')) + a(fromProperties('s.a=1').get('s')), 2],
    toml: [a(fromToml('a = 1')), 1],
    xml: [failure(() => a(fromXml('<r><a>x</a></r>'))), '1:7 a: expected int, got string "x"'],
    badXml: [failure(() => fromXml('<r>')), '1:4 invalid XML: missing or mismatched end tag'],
    env: [a(fromEnv({ a: '1' })) + a(fromDotenv('a=1')), 2],
    config: [
      explain(
        layers([expand(fromYaml('a: ${A}\nb: 1s'), { A: '1' }), fromEnv({ X_B: '2s' })], {
          prefix: 'X',
        }),
        { a: 'int', b: duration() },
      )
        .used.map(({ origin, preview }) => `${origin} ${preview}`)
        .join(),
      '1:4 1,X_B 2000',
    ],
    query: [
      a(fromQuery('/?a=1')) + a(fromQuery(new URLSearchParams('a=1'))) + a(fromForm(form)),
      3,
    ],
    body: [a(await fromBody(new Response(form))) + a(await fromBody(Response.json({ a: 1 }))), 2],
    testing: [matchers.toExtract.call({ utils: {} }, 1, 'int').pass, true],
    jsonSchema: [
      failure(() => fromJson('{}').read(jsonSchema({ required: ['a'] }))),
      canEval
        ? '1:1 a: expected a value, but it is missing'
        : 'TypeError: jsonSchema needs Ajv to generate code, which is forbidden here',
    ],
    toSchema: [toSchema({ a: 'int' })['~standard'].validate({ a: 1 }).value.a, 1],
    named: [
      layers([fromEnv({ PORT: '80' })], { prefix: 'X' }).read({
        a: named('int', { variable: 'PORT' }),
      }).a,
      80,
    ],
    sample: [sampleOf(the.string(regex(/^a{3}-x$/))), 'aaa-x'],
    ...(canEval && { contract: [findings(), 'a: may be null'] }),
    ...(node && {
      node: [
        node.fromFile('package.json').get('type').string() + a(node.fromArgs(['--a', '1'])),
        'module1',
      ],
    }),
  };
  return Object.entries(checks)
    .filter(([, [actual, expected]]) => actual !== expected)
    .map(([name, [actual, expected]]) => `${name}: expected ${expected}, got ${actual}`);
}
