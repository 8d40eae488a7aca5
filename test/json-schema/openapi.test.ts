import fc from 'fast-check';
import { jsonSchema, openApi } from 'typed-extractor/json-schema';
import { describe, expect, test } from 'vitest';
import { attachedSchemaOf } from '../../src/json-schema/attached-schema.js';
import { issuesOf, messageOf, of } from '../helpers.js';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: unknown) => ({ content: { 'application/json': { schema } } });
const apiOf = (schemas: object, paths = {}) =>
  openApi({ openapi: '3.0.3', paths, components: { schemas } });
const taken = (reader: ReturnType<typeof jsonSchema>, values: unknown[]) =>
  values.filter((value) => of(value).safeRead(reader).ok);

describe('finding a schema', () => {
  const says = (word: string) => ({ schema: { const: word } });
  const words = ['json', 'problem', 'xml', 'form', 'range', 'other'];
  const api = openApi({
    openapi: '3.1.0',
    paths: { '/pets/{id}': { $ref: '#/components/pathItems/pet' } },
    components: {
      schemas: { Pet: {} },
      responses: { other: json({ const: 'other' }) },
      requestBodies: {
        form: { content: { 'text/plain': {}, 'application/x-www-form-urlencoded': says('form') } },
      },
      pathItems: {
        pet: {
          put: { requestBody: { $ref: '#/components/requestBodies/form' }, responses: { 204: {} } },
          get: {
            operationId: 'getPet',
            responses: {
              200: { content: { 'a/b+json': says('problem'), 'application/json': says('json') } },
              400: { content: { 'text/xml': says('xml'), 'a/b+json': says('problem') } },
              '2XX': json({ const: 'range' }),
              default: { $ref: '#/components/responses/other' },
            },
          },
        },
      },
    },
  });

  test.each([
    [200, 'json'],
    ['400', 'problem'],
    [201, 'range'],
    [500, 'other'],
    ['default', 'other'],
  ])('status %s', (status, word) => {
    expect(taken(api.reply('GET /pets/{id}', status), words)).toEqual([word]);
    expect(taken(api.reply('getPet', status), words)).toEqual([word]);
  });

  test('a request that is not JSON', () => {
    expect(taken(api.request('PUT /pets/{id}'), words)).toEqual(['form']);
  });

  test.each([
    [() => api.reply('GET /pets/{petId}', 200), 'did you mean "GET /pets/{id}"?'],
    [() => api.reply('getPets', 200), 'did you mean "getPet"?'],
    [() => api.request('POST /pets/{id}'), 'has only "GET /pets/{id}", "PUT /pets/{id}"'],
    [() => api.reply('PUT /pets/{id}', 200), 'Invalid status 200: PUT /pets/{id} has 204'],
    [() => api.reply('getPet', 2000), 'Invalid status 2000'],
    [() => api.reply('PUT /pets/{id}', 204), 'has no schema'],
    [() => api.request('getPet'), 'it has no request body'],
    [() => api.schema('pet'), 'did you mean "Pet"?'],
    [() => api.schema('constructor'), 'it is not in the document'],
  ])('mistake %#', (call, message) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });

  test('suggests a name from the end of a long list', () => {
    const many = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`s${i}`, {}]));
    expect(() => apiOf({ ...many, invoice: {} }).schema('invoce')).toThrow('mean "invoice"?');
  });

  test('Swagger 2, with a format of your own', () => {
    const schema = { $ref: '#/definitions/Code' };
    const post = {
      parameters: [{ in: 'query' }, { $ref: '#/parameters/body' }],
      responses: { 200: { schema }, 201: { schema: { type: 'file' } } },
    };
    const old = openApi(
      {
        swagger: '2.0',
        paths: { '/a': { post } },
        parameters: { body: { in: 'body', schema } },
        definitions: { Code: { type: 'string', format: 'code', 'x-nullable': true } },
      },
      { formats: { code: /^A/ } },
    );
    for (const reader of [old.request('POST /a'), old.reply('POST /a', 200), old.schema('Code')]) {
      expect(taken(reader, ['A1', 'B1', null, 1])).toEqual(['A1', null]);
    }
    expect(taken(old.reply('POST /a', 201), ['x'])).toEqual(['x']);
  });
});

describe('keywords', () => {
  test('an issue keeps its path and its words through a nullable $ref', () => {
    const reader = apiOf({
      List: { items: { properties: { 'a/b': { ...ref('my size'), nullable: true } } } },
      'my size': { properties: { n: { minimum: 1, exclusiveMinimum: true } } },
    }).schema('List');
    const read = () => of([{ 'a/b': null }, { 'a/b': { n: 1 } }]).read(reader);
    expect(issuesOf(read)).toEqual([['rule', 1, 'a/b', 'n']]);
    expect(messageOf(read)).toContain('must be > 1');
  });

  test('nullable adds null to any schema, and nothing else', () => {
    const Text = { type: 'string' };
    const { schema } = fc.letrec<{ schema: object }>((tie) => ({
      schema: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(Text, ref('Text'), { enum: [1, 'a'] }, { const: 1 }, { type: 'null' }, {}),
        fc.constantFrom({ ...Text, enum: ['a'] }, { type: ['integer', 'boolean'], minimum: 2 }),
        fc
          .tuple(fc.constantFrom('allOf', 'anyOf', 'oneOf'), tie('schema'), tie('schema'))
          .map(([keyword, ...parts]) => ({ [keyword]: parts })),
        fc.record({ not: tie('schema') }),
        fc.record({ if: tie('schema'), then: tie('schema') }),
      ),
    }));
    const schemas = fc.sample(schema, { seed: 7, numRuns: 60 });
    const values = [1, 2, 'a', 'b', true, {}, []];
    const api = apiOf({
      Text,
      ...Object.fromEntries(schemas.map((one, i) => [i, { ...one, nullable: true }])),
    });
    const tookNull = schemas.map((one, i) => {
      const plain = jsonSchema({ ...one, components: { schemas: { Text } } });
      expect(taken(api.schema(String(i)), [null, ...values])).toEqual([
        null,
        ...taken(plain, values),
      ]);
      return of(null).safeRead(plain).ok;
    });
    expect(new Set(tookNull)).toEqual(new Set([true, false]));
  });

  test('readOnly and writeOnly apply across allOf and $ref', () => {
    const api = apiOf(
      {
        Id: { readOnly: true },
        Base: { required: ['id', 'password'], properties: { name: {} } },
        User: {
          allOf: [ref('Base'), { properties: { id: ref('Id'), password: { writeOnly: true } } }],
        },
      },
      { '/u': { post: { requestBody: json(ref('User')), responses: { 200: json(ref('User')) } } } },
    );
    const missing = (reader: ReturnType<typeof jsonSchema>) => issuesOf(() => of({}).read(reader));
    expect(missing(api.request('POST /u'))).toEqual([['missing', 'password']]);
    expect(missing(api.reply('POST /u', 200))).toEqual([['missing', 'id']]);
    expect(missing(api.schema('User'))).toEqual([['missing', 'id']]);
    expect(missing(api.schema('Base'))).toHaveLength(2);
  });

  test('unevaluatedProperties sees through a $ref', () => {
    const api = apiOf({
      Base: { properties: { a: {} } },
      Closed: { allOf: [ref('Base')], properties: { b: {} }, unevaluatedProperties: false },
    });
    expect(taken(api.schema('Closed'), [{ a: 1, b: 1 }, { c: 1 }])).toEqual([{ a: 1, b: 1 }]);
  });

  test('the attached schema stands alone, in standard keywords', () => {
    const api = apiOf({
      A: {
        'x-note': 1,
        properties: { b: { ...ref('B'), nullable: true }, c: { writeOnly: true } },
      },
      B: { type: 'string', enum: ['x'], nullable: true },
      Unused: ref('Gone'),
    });
    expect(attachedSchemaOf(api.schema('A'))).toEqual({
      $ref: '#/$defs/A',
      $defs: {
        A: { properties: { b: { if: { type: 'null' }, else: { $ref: '#/$defs/B' } } } },
        B: { type: ['string', 'null'], enum: ['x', null] },
      },
    });
  });
});

describe('a discriminator', () => {
  const discriminator = { propertyName: 'kind' };
  const oneOf = [ref('Cat'), ref('Dog')];
  const heirs = {
    Cat: { allOf: [ref('Pet'), { required: ['lives'] }] },
    Dog: { allOf: [ref('Pet'), { required: ['bark'] }] },
  };
  const kinds = ['Cat', 'Dog', 'Pet', 'cat', 'dog'];
  const tagsOf = (schemas: object) => {
    const reader = apiOf(schemas).schema('Pet');
    return kinds.filter((kind) => of({ kind, lives: 9, bark: 1 }).safeRead(reader).ok);
  };

  test('selects by name, by mapping, or by the tag of the branch', () => {
    const mapped = { ...discriminator, mapping: { cat: ref('Cat').$ref } };
    const Dog = { properties: { kind: { enum: ['dog'] } } };
    expect(tagsOf({ ...heirs, Pet: { oneOf, discriminator } })).toEqual(['Cat', 'Dog']);
    expect(tagsOf({ ...heirs, Pet: { oneOf, discriminator: mapped } })).toEqual(['Dog', 'cat']);
    expect(tagsOf({ Cat: {}, Dog, Pet: { anyOf: oneOf, discriminator } })).toEqual(['Cat', 'dog']);
    expect(tagsOf({ ...heirs, Pet: { discriminator: 'kind' } })).toEqual(['Cat', 'Dog', 'Pet']);
  });

  test('reports only the selected branch, and the parent once it is extended', () => {
    const api = apiOf({
      ...heirs,
      Pet: { oneOf, discriminator, properties: { age: { type: 'integer' } } },
      Home: { properties: { pet: { allOf: [ref('Pet')], nullable: true } } },
    });
    const issues = (pet: unknown) => issuesOf(() => of({ pet }).read(api.schema('Home')));
    expect(issues({ kind: 'Cat' })).toEqual([['missing', 'pet', 'lives']]);
    expect(issues({ kind: 'Cow' })).toEqual([['rule', 'pet', 'kind']]);
    expect(issues({})).toEqual([['missing', 'pet', 'kind']]);
    expect(taken(api.schema('Cat'), [{ lives: 1 }, { lives: 1, age: 'x' }])).toEqual([
      { lives: 1 },
    ]);
  });

  test('ends where a branch of a branch extends the parent', () => {
    const api = apiOf({ ...heirs, Pet: { oneOf: [ref('Mammal')] }, Mammal: { oneOf } });
    expect(taken(api.schema('Pet'), [{ lives: 1 }, {}])).toEqual([{ lives: 1 }]);
  });

  test('keeps branches that share a tag, have none, or are nullable', () => {
    const branch = (key: string) => ({ required: [key], properties: { kind: { const: 1 } } });
    const union = [{ ...branch('a'), nullable: true }, branch('b'), { type: 'string' }];
    const reader = apiOf({ U: { oneOf: union, discriminator } }).schema('U');
    const good = [{ kind: 1, a: 1 }, { kind: 1, b: 1 }, 'text', null];
    expect(taken(reader, [...good, { kind: 1 }, { a: 1 }, 2])).toEqual(good);
  });
});

describe('an unusual document', () => {
  test.each([
    [{ A: ref('Gone') }, '$ref "#/components/schemas/Gone" points to nothing'],
    [{ A: { items: { $ref: 'other.yaml#/B' } } }, 'nothing is fetched'],
    [{ A: ref('A') }, 'leads back to itself'],
    [{ A: { allOf: [ref('B')] }, B: { allOf: [ref('A')] } }, 'includes itself'],
    [{ A: { anyOf: [ref('A'), {}] } }, 'the schema "A" includes itself'],
    [{ A: 'text' }, 'neither an object nor a boolean'],
    [{ A: { oneOf: [{}], discriminator: {} } }, 'has no propertyName'],
    [{ A: { $dynamicRef: '#a' } }, '$dynamicRef is not supported'],
    [{ A: { items: ref('B') }, B: { type: 'text' } }, 'in "B": schema is invalid'],
  ])('%j is a TypeError', (schemas, message) => {
    const read = () => of([1]).read(apiOf(schemas).schema('A'));
    expect(read).toThrow(TypeError);
    expect(read).toThrow(message);
  });

  test('is refused without a version, as text, or with a path that is itself', () => {
    expect(() => openApi({ paths: {} })).toThrow('expected the key "openapi"');
    expect(() => openApi('openapi: 3.0.0')).toThrow('parse a text first');
    const api = apiOf({}, { '/a': { $ref: '#/paths/~1a' } });
    expect(() => api.request('GET /a')).toThrow('leads back to itself');
  });

  test('may have long chains of references', () => {
    const chain = (link: (next: object) => object) => ({
      ...Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [i, link(ref(`${i + 1}`))])),
      10_000: { type: 'array' },
    });
    expect(taken(apiOf(chain((next) => next)).schema('0'), [[], 1])).toEqual([[]]);
    const nested = apiOf(chain((items) => ({ type: 'array', items }))).schema('0');
    expect(taken(nested, [[[]], [1]])).toEqual([[[]]]);
  });

  test('may hold itself, as after its references were replaced', () => {
    const node = { type: 'object', properties: {} };
    Object.assign(node.properties, { left: node, right: node });
    const reader = apiOf({}, { '/a': { put: { requestBody: json(node) } } }).request('PUT /a');
    const read = () => of({ left: { right: 1 } }).read(reader);
    expect(issuesOf(read)).toEqual([['type', 'left', 'right']]);
    const cyclic = {};
    Object.assign(cyclic, { left: cyclic });
    expect(issuesOf(() => of(cyclic).read(reader))).toEqual([['limit']]);
  });
});

test('a document or a schema may be given as its Extractor', () => {
  const Id = { $id: 'id', type: 'integer' };
  const document = of({ openapi: '3.0.3', components: { schemas: { Id: { type: 'integer' } } } });
  expect(taken(openApi(document).schema('Id'), [1, 'a'])).toEqual([1]);
  expect(taken(jsonSchema(of(Id)), [1, 'a'])).toEqual([1]);
  expect(taken(jsonSchema({ $ref: 'id' }, { schemas: [of(Id)] }), [1, 'a'])).toEqual([1]);
});
