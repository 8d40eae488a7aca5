import { z } from 'zod';
import {
  caught,
  HANDLE,
  lookAt,
  renameSearch,
  renaming,
  ROLES,
  standardIssues,
  type Contender,
} from '../inputs.js';

/** Schemas are made on demand, because `jitless` must be set before they are. */
export function zod(mode: 'default' | 'jitless' | 'compiled'): Contender {
  z.config({ jitless: mode === 'jitless' });
  const make = (schema: z.ZodType): ((input: unknown) => unknown) => {
    const used = mode === 'compiled' ? z.compile(schema) : schema;
    return (input) => used.parse(input);
  };
  const account = z.object({
    id: z.int().min(1),
    name: z.string().min(1).max(64),
    handle: z.string().regex(HANDLE),
    age: z.int().min(0).max(150),
    role: z.enum(ROLES),
    locale: z.string().default('en'),
    bio: z.string().nullable(),
    created_at: z.iso.datetime().transform((text) => new Date(text)),
    tags: z.array(z.string()),
    address: z.object({ city: z.string().min(1), floor: z.int() }),
    nickname: z.string().optional(),
  });
  const small = z.object({
    id: z.int(),
    stock: z.int(),
    price: z.number(),
    name: z.string(),
    description: z.string(),
    available: z.boolean(),
    maker: z.object({ name: z.string(), rating: z.number(), verified: z.boolean() }),
  });
  const user = z.object({ login: z.string(), id: z.int() });
  const branch = z.object({ ref: z.string(), sha: z.string() });
  const webhook = z.object({
    action: z.string(),
    number: z.int(),
    pull_request: z.object({
      title: z.string(),
      body: z.string().nullable(),
      draft: z.boolean(),
      user,
      labels: z.array(z.object({ id: z.int(), name: z.string() })),
      requested_reviewers: z.array(user),
      head: branch,
      base: branch,
      additions: z.int(),
    }),
    repository: z.object({ name: z.string(), private: z.boolean(), topics: z.array(z.string()) }),
    sender: user,
  });
  const digits = z
    .string()
    .trim()
    .regex(/^[+-]?\d+(?:\.\d+)?$/)
    .transform(Number);
  const row = z.object({
    id: digits.pipe(z.int().min(1)),
    sku: z.string().trim().min(1),
    quantity: digits.pipe(z.int().min(1).max(99)),
    price: digits.pipe(z.number().min(0)),
    shipped: z.stringbool(),
  });
  const event = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('paid'), cents: z.int(), currency: z.string() }),
    z.object({ kind: z.literal('shipped'), carrier: z.string(), parcels: z.int() }),
    z.object({ kind: z.literal('rated'), stars: z.number() }),
    z.object({ kind: z.literal('closed'), reason: z.string(), silent: z.boolean() }),
  ]);
  const payment = z.union([
    z.object({ iban: z.string(), holder: z.string() }),
    z.object({ card: z.string(), expires: z.int() }),
    z.object({ wallet: z.string(), account: z.int() }),
  ]);
  const folder: z.ZodType = z.object({
    title: z.string(),
    files: z.int(),
    folders: z.array(z.lazy(() => folder)),
  });
  const search = z.object({
    search_text: z.string(),
    page_size: z.int().optional(),
    sort_by: z.string().optional(),
  });
  const usedAccount = mode === 'compiled' ? z.compile(account) : account;
  return {
    account: renaming(make(account)),
    readers: renaming(make(account)),
    events: make(z.array(event)),
    shapes: make(z.array(payment)),
    tree: make(folder),
    defaults: make(search.transform(renameSearch)),
    exact: make(z.strictObject({ ...small.shape, maker: z.strictObject(small.shape.maker.shape) })),
    refusal: (input) => lookAt(usedAccount.safeParse(input).error?.issues),
    standard: standardIssues(usedAccount),
    verdict: (input) => usedAccount.safeParse(input).success,
    union: make(z.object({ owner: z.union([z.int().min(1), z.string().min(1)]) })),
    small: make(small),
    webhook: make(webhook),
    rows: make(z.array(row)),
    failing: caught(make(small)),
    other: (int, string, nested) =>
      make(
        z.object({
          [int]: z.int(),
          [string]: z.string(),
          [nested]: z.object({ [int]: z.boolean() }),
        }),
      ),
  };
}
