import * as v from 'valibot';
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

const make =
  (schema: v.GenericSchema) =>
  (input: unknown): unknown =>
    v.parse(schema, input);

const int = v.pipe(v.number(), v.safeInteger());
const number = v.pipe(v.number(), v.finite());

const id = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const text = v.pipe(v.string(), v.nonEmpty());
const account = v.object({
  id,
  name: v.pipe(v.string(), v.nonEmpty(), v.maxLength(64)),
  handle: v.pipe(v.string(), v.regex(HANDLE)),
  age: v.pipe(v.number(), v.safeInteger(), v.minValue(0), v.maxValue(150)),
  role: v.picklist(ROLES),
  locale: v.optional(v.string(), 'en'),
  bio: v.nullable(v.string()),
  created_at: v.pipe(v.string(), v.isoTimestamp(), v.toDate()),
  tags: v.array(v.string()),
  address: v.object({ city: text, floor: int }),
  nickname: v.optional(v.string()),
});

const small = v.object({
  id: int,
  stock: int,
  price: number,
  name: v.string(),
  description: v.string(),
  available: v.boolean(),
  maker: v.object({ name: v.string(), rating: number, verified: v.boolean() }),
});

const user = v.object({ login: v.string(), id: int });
const branch = v.object({ ref: v.string(), sha: v.string() });
const webhook = v.object({
  action: v.string(),
  number: int,
  pull_request: v.object({
    title: v.string(),
    body: v.nullable(v.string()),
    draft: v.boolean(),
    user,
    labels: v.array(v.object({ id: int, name: v.string() })),
    requested_reviewers: v.array(user),
    head: branch,
    base: branch,
    additions: int,
  }),
  repository: v.object({ name: v.string(), private: v.boolean(), topics: v.array(v.string()) }),
  sender: user,
});

const digits = [v.string(), v.trim(), v.decimal(), v.transform<string, number>(Number)] as const;
const row = v.object({
  id: v.pipe(...digits, v.safeInteger(), v.minValue(1)),
  sku: v.pipe(v.string(), v.trim(), v.nonEmpty()),
  quantity: v.pipe(...digits, v.safeInteger(), v.minValue(1), v.maxValue(99)),
  price: v.pipe(...digits, v.finite(), v.minValue(0)),
  shipped: v.pipe(v.string(), v.parseBoolean()),
});

const event = v.variant('kind', [
  v.object({ kind: v.literal('paid'), cents: int, currency: v.string() }),
  v.object({ kind: v.literal('shipped'), carrier: v.string(), parcels: int }),
  v.object({ kind: v.literal('rated'), stars: number }),
  v.object({ kind: v.literal('closed'), reason: v.string(), silent: v.boolean() }),
]);
const payment = v.union([
  v.object({ iban: v.string(), holder: v.string() }),
  v.object({ card: v.string(), expires: int }),
  v.object({ wallet: v.string(), account: int }),
]);
const folder: v.GenericSchema = v.object({
  title: v.string(),
  files: int,
  folders: v.array(v.lazy(() => folder)),
});
const search = v.object({
  search_text: v.string(),
  page_size: v.optional(int),
  sort_by: v.optional(v.string()),
});

export const valibot: Contender = {
  readers: renaming(make(account)),
  events: make(v.array(event)),
  shapes: make(v.array(payment)),
  tree: make(folder),
  defaults: make(
    v.pipe(
      search,
      v.transform((found) => renameSearch(found)),
    ),
  ),
  exact: make(
    v.strictObject({ ...small.entries, maker: v.strictObject(small.entries.maker.entries) }),
  ),
  standard: standardIssues(account),
  verdict: (input) => v.is(account, input),
  account: renaming(make(account)),
  refusal: (input) => lookAt(v.safeParse(account, input).issues),
  union: make(v.object({ owner: v.union([id, text]) })),
  small: make(small),
  webhook: make(webhook),
  rows: make(v.array(row)),
  failing: caught(make(small)),
  other: (intKey, string, nested) =>
    make(
      v.object({
        [intKey]: int,
        [string]: v.string(),
        [nested]: v.object({ [intKey]: v.boolean() }),
      }),
    ),
};
