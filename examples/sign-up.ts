// Every problem of a request at once, by path, ready for a form.
import { email, Extractor, max, min, the, type Spec } from 'typed-extractor';

const signUp = {
  name: the.string(min(2), max(64)),
  email: the.string(email()),
  birthday: the.withMessage('Enter a past day, such as 1990-05-06').date(max(new Date())),
} satisfies Spec;

const request = { name: 'x', email: 'x@example.com', birthday: '1990-02-30' };
const result = Extractor.for(request).safeRead(signUp);
console.log(JSON.stringify(result.ok ? result.value : result.error.byPath(), null, 2));
