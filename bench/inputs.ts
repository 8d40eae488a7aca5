import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Inputs pass through JSON, so that they have the shapes and strings of a real payload. */
function many(count: number, make: (n: number) => unknown): unknown[] {
  return Array.from({ length: count }, (_, n): unknown => JSON.parse(JSON.stringify(make(n))));
}

function product(n: number): object {
  return {
    id: 1000 + n,
    stock: n * 3,
    price: 19.5 + n,
    name: `Product ${n}`,
    description: 'A sturdy thing that does what it should. '.repeat(5),
    available: n % 2 === 0,
    maker: { name: `Maker ${n}`, rating: 4.25, verified: true },
  };
}

/** Fields that no contender reads. */
function links(count: number, owner: string): object {
  const link = (n: number): string[] => [`link_${n}_url`, `https://api.example.com/${owner}/${n}`];
  return Object.fromEntries(Array.from({ length: count }, (_, n) => link(n))) as object;
}

function user(n: number): object {
  return { login: `user${n}`, id: n, ...links(15, `users/${n}`), admin: false };
}

function branch(n: number): object {
  const repo = { id: n, name: 'widgets', owner: user(n), ...links(70, 'repos/widgets') };
  return { ref: `topic-${n}`, sha: 'ab12'.repeat(10), user: user(n), repo };
}

export function webhook(n: number): object {
  return {
    action: 'opened',
    number: n,
    pull_request: {
      id: 5000 + n,
      title: `Change ${n}`,
      body: n % 2 ? null : 'Why this is needed.',
      draft: false,
      user: user(n),
      labels: [1, 2, 3].map((id) => ({
        id,
        name: `label ${id}`,
        color: 'd73a4a',
        ...links(3, 'labels'),
      })),
      requested_reviewers: [user(1), user(2)],
      head: branch(n),
      base: branch(0),
      additions: 12,
      deletions: 3,
      ...links(25, 'pulls'),
    },
    repository: {
      id: 7,
      name: 'widgets',
      private: false,
      topics: ['a', 'b', 'c', 'd'],
      ...links(70, 'repos'),
    },
    sender: user(n),
  };
}

function row(n: number): object {
  return {
    id: String(n + 1),
    sku: `SKU-${n}`,
    quantity: String((n % 99) + 1),
    price: `${n % 500}.25`,
    shipped: n % 3 ? 'true' : 'false',
  };
}

export const ROLES = ['admin', 'editor', 'viewer'] as const;
export const HANDLE = /^[a-z][a-z\d_]*$/;

function account(n: number): object {
  return {
    id: 1000 + n,
    name: `Account holder ${n}`,
    handle: `holder_${n}`,
    age: 18 + n,
    role: ROLES[n % 3],
    locale: n % 2 ? 'de' : undefined,
    bio: n % 4 ? 'Writes about sturdy things.' : null,
    nickname: n % 3 ? undefined : `nick${n}`,
    created_at: new Date(Date.UTC(2031, 4, 6 + n, 7, 8, n)).toISOString(),
    tags: ['early', 'paid', `group ${n}`],
    address: { city: `City ${n}`, floor: n % 9 },
  };
}

function event(n: number): object {
  const kinds = [
    { kind: 'paid', cents: n * 100, currency: 'EUR' },
    { kind: 'shipped', carrier: 'post', parcels: 1 + n },
    { kind: 'rated', stars: 4.5 },
    { kind: 'closed', reason: 'done', silent: true },
  ];
  return kinds[n % kinds.length] as object;
}

function payment(n: number): object {
  const shapes = [
    { iban: 'DE02', holder: 'A' },
    { card: '4242', expires: 2031 },
    { wallet: 'w', account: n },
  ];
  return shapes[n % shapes.length] as object;
}

function folder(levels: number): object {
  return {
    title: `level ${levels}`,
    files: levels,
    folders: many(levels && 3, () => folder(levels - 1)),
  };
}

const wrongAccounts = (): unknown[] =>
  many(64, (n) => ({ ...account(n), handle: 'No Handle', age: 200 }));

export const INPUTS = {
  events: (): unknown[] => many(16, (n) => many(12, (k) => event(n + k))),
  shapes: (): unknown[] => many(16, (n) => many(12, (k) => payment(n + k))),
  tree: (): unknown[] => many(16, () => folder(3)),
  defaults: (): unknown[] =>
    many(64, (n) => ({
      search_text: 'lamp',
      ...(n % 2 ? { page_size: n } : { sort_by: 'price' }),
    })),
  exact: (): unknown[] => many(64, product),
  standard: wrongAccounts,
  verdict: wrongAccounts,
  account: (): unknown[] => many(64, account),
  readers: (): unknown[] => many(64, account),
  refusal: wrongAccounts,
  union: (): unknown[] => many(64, (n) => ({ owner: `holder_${n}` })),
  small: (): unknown[] => many(64, product),
  webhook: (): unknown[] => many(16, webhook),
  rows: (): unknown[] => [many(10_000, row)],
  failing: (): unknown[] => many(64, (n) => ({ ...product(n), stock: 'many', available: 1 })),
  json: (): unknown[] => many(16, (n) => JSON.stringify(webhook(n))),
};

export type Workload = keyof typeof INPUTS;

/** One way of doing the workloads. Each makes the same checks and builds a new object. */
export type Contender = Partial<Record<Workload, (input: unknown) => unknown>> & {
  /** Makes a reader for another shape: an int, a string and a nested boolean under these keys. */
  readonly other: (int: string, string: string, nested: string) => (input: unknown) => unknown;
};

/** Renames an account's key after a peer has read it: by a literal, which is the fastest way. */
export function renaming(read: (input: unknown) => unknown): (input: unknown) => unknown {
  return (input) => {
    const {
      id,
      name,
      handle,
      age,
      role,
      locale,
      bio,
      nickname,
      created_at: createdAt,
      tags,
      address,
    } = read(input) as Record<string, unknown>;
    return nickname === undefined
      ? { id, name, handle, age, role, locale, bio, createdAt, tags, address }
      : { id, name, handle, age, role, locale, bio, createdAt, tags, address, nickname };
  };
}

/** Makes a read give the number of issues in the error that it throws. */
export function caught(read: (input: unknown) => unknown): (input: unknown) => number {
  return (input) => {
    try {
      read(input);
      return 0;
    } catch (error) {
      return (error as { issues: readonly unknown[] }).issues.length;
    }
  };
}

/** What a refusal gives: how many issues have both a path and a sentence. */
export function lookAt(
  issues: readonly { message: string; path?: readonly unknown[] | undefined }[] | undefined,
): number | undefined {
  return issues?.filter(({ message, path }) => message.length > 0 && path?.length === 1).length;
}

/** The search of the `defaults` workload under our names, as the user of a peer writes it. */
export function renameSearch(input: unknown): unknown {
  const {
    search_text: searchText,
    page_size: pageSize = 20,
    sort_by: sortBy = 'name',
  } = input as Record<string, unknown>;
  return { searchText, pageSize, sortBy };
}

/** The issues of a Standard Schema, which all contenders give at once. */
export function standardIssues(schema: StandardSchemaV1): (input: unknown) => unknown {
  const standard = schema['~standard'];
  return (input) => lookAt((standard.validate(input) as StandardSchemaV1.FailureResult).issues);
}
