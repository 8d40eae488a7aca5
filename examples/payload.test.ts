// A test to copy. For Jest, import expect and test from '@jest/globals' instead.
import { the, type Extractor } from 'typed-extractor';
import { openApi } from 'typed-extractor/json-schema';
import { matchers, sampleOf } from 'typed-extractor/testing';
import { expect, test } from 'vitest';

expect.extend(matchers);

// The provider's document. Yours comes from a file: openApi(fromFile('openapi.yaml'))
const shop = openApi({
  openapi: '3.0.3',
  info: { title: 'Shop', version: '1' },
  paths: {
    '/orders/{id}': {
      get: {
        responses: {
          200: {
            description: 'An order',
            content: { 'application/json': { schema: { $ref: '#/components/schemas/Order' } } },
          },
        },
      },
    },
  },
  components: {
    schemas: {
      Order: {
        type: 'object',
        required: ['status', 'customer', 'lines'],
        properties: {
          status: { type: 'string', enum: ['open', 'paid', 'refunded'] },
          customer: { nullable: true, allOf: [{ $ref: '#/components/schemas/Customer' }] },
          lines: { type: 'array', items: { $ref: '#/components/schemas/Line' } },
        },
      },
      Customer: { type: 'object', required: ['name'], properties: { name: { type: 'string' } } },
      Line: { type: 'object', properties: { cents: { type: 'integer', format: 'int32' } } },
    },
  },
});
const reply = shop.reply('GET /orders/{id}', 200);

// The code under test, which your application would export.
function readOrder(order: Extractor) {
  return {
    status: order.get('status').enum(['open', 'paid', 'refunded']),
    customer: order.get('customer').readOrNull((customer) => customer.get('name').string()),
    prices: order.get('lines').list((line) => line.get('cents').int()),
  };
}

test('the shop promises what we read, except that each line has a price', () => {
  expect(reply).toGuarantee(readOrder, [], { allow: { 'lines[].cents': ['absent'] } });
});

test('a spec that forgets refunds and guests is found out', () => {
  const hasty = { status: the.enum(['open', 'paid']), customer: { name: 'string' } } as const;
  const check = () => {
    expect(reply).toGuarantee(hasty);
  };
  expect(check).toThrow('status: may be "refunded"');
  expect(check).toThrow('customer: may be null');
});

// A fixture states only what the test is about. The rest comes from the document.
test("a guest's order has no customer", () => {
  const order = sampleOf(reply, { customer: null });
  expect(order).toExtract(readOrder, expect.objectContaining({ customer: null }));
});
