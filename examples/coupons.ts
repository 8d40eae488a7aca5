// A create and a PATCH handler that share one field map. In a PATCH, {} changes nothing and null clears.
import {
  Extractor,
  ExtractorError,
  nonEmpty,
  partial,
  positive,
  refine,
  the,
  type Infer,
  type Spec,
} from 'typed-extractor';

const fields = {
  code: the.string(nonEmpty('Enter a code')),
  value: the.or(10).int(positive()),
  startsAt: 'date',
  expiresAt: 'dateOrNull',
} satisfies Spec;

type Coupon = Infer<typeof fields>;

function checkDates({ startsAt, expiresAt }: Coupon, e: Extractor): void {
  if (expiresAt && expiresAt < startsAt) e.get('expires_at').fail('is before starts_at');
}

function create(body: Extractor): Coupon {
  return body.read(refine(fields, checkDates));
}

function patch(stored: Coupon, body: Extractor): Coupon {
  const changed = { ...stored, ...body.read(partial(fields)) };
  checkDates(changed, body);
  return changed;
}

function show(label: string, json: object, handle: (body: Extractor) => Coupon): void {
  try {
    const coupon = handle(Extractor.for(json, { keys: 'snake_case' }).exact());
    console.log(label, JSON.stringify(coupon));
  } catch (error) {
    if (!(error instanceof ExtractorError)) throw error;
    console.log(label, JSON.stringify(error.byPath()));
  }
}

const spring = { code: 'SPRING', value: 5, starts_at: '2031-03-01', expires_at: '2031-06-01' };
show('POST', spring, create);
show('POST', { ...spring, expires_at: '2031-01-01' }, create);

const stored = create(Extractor.for(spring, { keys: 'snake_case' }));
for (const json of [{}, { value: 3 }, { expires_at: null }, { starts_at: '2031-07-01' }]) {
  show(`PATCH ${JSON.stringify(json)}`, json, (body) => patch(stored, body));
}
