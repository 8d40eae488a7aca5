import type { Extractor, Spec } from 'typed-extractor';

/** Stripe gives an id, or on request the object that has it. */
const readId = (e: Extractor) => e.oneOf('string', (object) => object.get('id').string());

function readPayment(payment: Extractor) {
  const status = payment
    .get('status')
    .enum([
      'canceled',
      'processing',
      'requires_action',
      'requires_capture',
      'requires_confirmation',
      'requires_payment_method',
      'succeeded',
    ]);
  const readAction = (action: Extractor) => ({
    type: action.get('type').string(),
    url: action.at('redirect_to_url.url').stringOrNull(),
  });
  return {
    id: payment.get('id').string(),
    status,
    amount: payment.get('amount').int(),
    received: payment.get('amount_received').int(),
    currency: payment.get('currency').string(),
    created: payment.get('created').int(),
    description: payment.get('description').stringOrNull(),
    customer: payment.get('customer').readOrNull(readId),
    charge: payment.get('latest_charge').readOrNull(readId),
    methods: payment.get('payment_method_types').list('string'),
    metadata: payment.get('metadata').recordOrNull('string'),
    error: payment.get('last_payment_error').readOrNull({
      type: 'string',
      code: 'stringOrNull',
      message: 'stringOrNull',
    }),
    shipping: payment.get('shipping').readOrNull({
      name: 'stringOrNull',
      address: { city: 'stringOrNull', country: 'stringOrNull' },
    }),
    action: status === 'requires_action' ? payment.get('next_action').readOrNull(readAction) : null,
  };
}

function readIssue(issue: Extractor) {
  const user = { id: 'int', login: 'string' } as const;
  const readLabel = (label: Extractor) => label.oneOf('string', (e) => e.get('name').string());
  return {
    id: issue.get('id').int(),
    number: issue.get('number').int(),
    title: issue.get('title').string(),
    body: issue.get('body').stringOrNull(),
    isOpen: issue.get('state').string() === 'open',
    url: issue.get('html_url').string(),
    comments: issue.get('comments').int(),
    author: issue.get('user').readOrNull(user),
    assignees: issue.get('assignees').list(user),
    labels: issue.get('labels').list(readLabel),
    milestone: issue.get('milestone').readOrNull({ title: 'string', due_on: 'dateOrNull' }),
    createdAt: issue.get('created_at').date(),
    closedAt: issue.get('closed_at').dateOrNull(),
    isPullRequest: issue.has('pull_request'),
  };
}

interface Case {
  readonly provider: 'stripe' | 'github';
  readonly operation: string;
  readonly spec: Spec;
  /** The name of an item's schema, and the reply with 100 copies of such an item. */
  readonly sample?: { readonly schema: string; readonly replyOf: (item: object) => unknown };
}

const hundred = <T>(make: (n: number) => T): T[] =>
  Array.from({ length: 100 }, (_, index) => make(index + 1));

const issues: Case = {
  provider: 'github',
  operation: 'GET /repos/{owner}/{repo}/issues',
  spec: [readIssue],
};

export const CASES: Readonly<Record<string, Case>> = {
  'Stripe, a payment intent': {
    provider: 'stripe',
    operation: 'GET /v1/payment_intents/{intent}',
    spec: readPayment,
  },
  'Stripe, a sample of 100': {
    provider: 'stripe',
    operation: 'GET /v1/payment_intents',
    spec: { data: [readPayment], has_more: 'bool' },
    sample: {
      schema: 'payment_intent',
      replyOf: (item) => ({
        object: 'list',
        url: '/v1/payment_intents',
        has_more: true,
        data: hundred((n) => ({ ...item, id: `pi_${n}`, amount: n * 100 })),
      }),
    },
  },
  'GitHub, a list of issues': issues,
  'GitHub, a sample of 100': {
    ...issues,
    sample: { schema: 'issue', replyOf: (item) => hundred((n) => ({ ...item, id: n, number: n })) },
  },
};
