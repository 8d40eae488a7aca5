import { HANDLE, ROLES, type Contender } from '../inputs.js';

function fail(): never {
  throw new Error('invalid');
}

const int = (v: unknown): number => (Number.isSafeInteger(v) ? (v as number) : fail());
const number = (v: unknown): number => (Number.isFinite(v) ? (v as number) : fail());
const string = (v: unknown): string => (typeof v === 'string' ? v : fail());
const bool = (v: unknown): boolean => (typeof v === 'boolean' ? v : fail());
const array = (v: unknown): unknown[] => (Array.isArray(v) ? v : fail());
const object = (v: unknown): Record<string, unknown> =>
  typeof v === 'object' && v !== null ? (v as Record<string, unknown>) : fail();
const within = (n: number, low: number, high = Infinity): number =>
  n >= low && n <= high ? n : fail();

function digits(v: unknown): number {
  const text = string(v).trim();
  return /^[+-]?\d+(?:\.\d+)?$/.test(text) ? Number(text) : fail();
}

function text(v: unknown, longest = Infinity): string {
  within(string(v).length, 1, longest);
  return v as string;
}

function date(v: unknown): Date {
  const isIso = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/.test(string(v));
  const result = new Date(v as string);
  return isIso && !isNaN(result.getTime()) ? result : fail();
}

const user = (v: unknown): object => ({ login: string(object(v).login), id: int(object(v).id) });
const label = (v: unknown): object => ({ id: int(object(v).id), name: string(object(v).name) });
const branch = (v: unknown): object => ({ ref: string(object(v).ref), sha: string(object(v).sha) });

/** The floor: the checks written out, with no paths and no messages. */
export const byHand: Contender = {
  account(input) {
    const v = object(input);
    const address = object(v.address);
    const account: Record<string, unknown> = {
      id: within(int(v.id), 1),
      name: text(v.name, 64),
      handle: HANDLE.test(string(v.handle)) ? v.handle : fail(),
      age: within(int(v.age), 0, 150),
      role: ROLES.includes(v.role as never) ? v.role : fail(),
      locale: string(v.locale ?? 'en'),
      bio: v.bio === null ? null : string(v.bio),
      createdAt: date(v.created_at),
      tags: array(v.tags).map(string),
      address: { city: text(address.city), floor: int(address.floor) },
    };
    if (v.nickname !== undefined) account.nickname = string(v.nickname);
    return account;
  },
  union(input) {
    const { owner } = object(input);
    return { owner: typeof owner === 'number' ? within(int(owner), 1) : text(owner) };
  },
  small(input) {
    const v = object(input);
    const maker = object(v.maker);
    return {
      id: int(v.id),
      stock: int(v.stock),
      price: number(v.price),
      name: string(v.name),
      description: string(v.description),
      available: bool(v.available),
      maker: {
        name: string(maker.name),
        rating: number(maker.rating),
        verified: bool(maker.verified),
      },
    };
  },
  webhook(input) {
    const v = object(input);
    const pull = object(v.pull_request);
    const repository = object(v.repository);
    return {
      action: string(v.action),
      number: int(v.number),
      pull_request: {
        title: string(pull.title),
        body: pull.body === null ? null : string(pull.body),
        draft: bool(pull.draft),
        user: user(pull.user),
        labels: array(pull.labels).map(label),
        requested_reviewers: array(pull.requested_reviewers).map(user),
        head: branch(pull.head),
        base: branch(pull.base),
        additions: int(pull.additions),
      },
      repository: {
        name: string(repository.name),
        private: bool(repository.private),
        topics: array(repository.topics).map(string),
      },
      sender: user(v.sender),
    };
  },
  rows: (input) =>
    array(input).map((item) => {
      const row = object(item);
      return {
        id: within(int(digits(row.id)), 1),
        sku: string(row.sku).trim() || fail(),
        quantity: within(int(digits(row.quantity)), 1, 99),
        price: within(number(digits(row.price)), 0),
        shipped: row.shipped === 'true' || (row.shipped === 'false' ? false : fail()),
      };
    }),
  other: (intKey, stringKey, nested) => (input) => {
    const v = object(input);
    return [int(v[intKey]), string(v[stringKey]), bool(object(v[nested])[intKey])];
  },
};
