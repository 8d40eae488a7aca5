import { between, Extractor, max, min, nonEmpty, regex } from 'typed-extractor';
import { HANDLE, type Contender } from '../inputs.js';

const user = (e: Extractor): object => ({ login: e.get('login').string(), id: e.get('id').int() });
const branch = (e: Extractor): object => ({
  ref: e.get('ref').string(),
  sha: e.get('sha').string(),
});

export const fluent: Contender = {
  account(input) {
    const e = Extractor.for(input);
    const address = e.get('address');
    const account: Record<string, unknown> = {
      id: e.get('id').int(min(1)),
      name: e.get('name').string(nonEmpty(), max(64)),
      handle: e.get('handle').string(regex(HANDLE)),
      age: e.get('age').int(between(0, 150)),
      role: e.get('role').enum(['admin', 'editor', 'viewer']),
      locale: e.get('locale').or('en').string(),
      bio: e.get('bio').stringOrNull(),
      createdAt: e.get('created_at').date(),
      tags: e.get('tags').list('string'),
      address: { city: address.get('city').string(nonEmpty()), floor: address.get('floor').int() },
    };
    const nickname = e.get('nickname');
    if (!nickname.isMissing()) account.nickname = nickname.string();
    return account;
  },
  small(input) {
    const e = Extractor.for(input);
    const maker = e.get('maker');
    return {
      id: e.get('id').int(),
      stock: e.get('stock').int(),
      price: e.get('price').number(),
      name: e.get('name').string(),
      description: e.get('description').string(),
      available: e.get('available').bool(),
      maker: {
        name: maker.get('name').string(),
        rating: maker.get('rating').number(),
        verified: maker.get('verified').bool(),
      },
    };
  },
  webhook(input) {
    const e = Extractor.for(input);
    const pull = e.get('pull_request');
    const repository = e.get('repository');
    return {
      action: e.get('action').string(),
      number: e.get('number').int(),
      pull_request: {
        title: pull.get('title').string(),
        body: pull.get('body').stringOrNull(),
        draft: pull.get('draft').bool(),
        user: user(pull.get('user')),
        labels: pull
          .get('labels')
          .values()
          .map((label) => ({ id: label.get('id').int(), name: label.get('name').string() })),
        requested_reviewers: pull.get('requested_reviewers').values().map(user),
        head: branch(pull.get('head')),
        base: branch(pull.get('base')),
        additions: pull.get('additions').int(),
      },
      repository: {
        name: repository.get('name').string(),
        private: repository.get('private').bool(),
        topics: repository.get('topics').list('string'),
      },
      sender: user(e.get('sender')),
    };
  },
  rows: (input) =>
    Extractor.for(input, { coerce: true }).list((row) => ({
      id: row.get('id').int(min(1)),
      sku: row.get('sku').string(nonEmpty()),
      quantity: row.get('quantity').int(between(1, 99)),
      price: row.get('price').number(min(0)),
      shipped: row.get('shipped').bool(),
    })),
  other: (int, string, nested) => (input) => {
    const e = Extractor.for(input);
    return [e.get(int).int(), e.get(string).string(), e.get(nested).get(int).bool()];
  },
};
