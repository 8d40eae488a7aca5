// A sign-up form: every problem at once, by field, in English and in German.
import {
  email,
  min,
  nonEmpty,
  refine,
  the,
  type ExtractorOptions,
  type Issue,
  type Spec,
} from 'typed-extractor';
import { fromForm } from 'typed-extractor/http';

const SENTENCES = {
  en: { name: 'Enter your name', differs: 'The passwords differ' },
  de: { name: 'Bitte geben Sie Ihren Namen an', differs: 'Die Passwörter sind verschieden' },
};

function signUp(own: typeof SENTENCES.en): Spec {
  return refine(
    {
      name: the.string(nonEmpty(own.name)),
      email: the.string(email()),
      password: the.string(min(8)),
      confirm: 'string',
    },
    {
      fields: ['password', 'confirm'],
      check({ password, confirm }, e) {
        if (password !== confirm) e.get('confirm').fail(own.differs);
      },
    },
  );
}

function german({ code, rule, args }: Issue): string | undefined {
  if (rule === 'min') return `Mindestens ${String(args?.min)} Zeichen`;
  if (rule === 'email') return 'Das ist keine E-Mail-Adresse';
  return code === 'missing' ? 'Pflichtfeld' : undefined;
}

function show(form: object, spec: Spec, options?: ExtractorOptions): void {
  const result = fromForm(form, options).safeRead(spec);
  console.log(JSON.stringify(result.ok ? 'Welcome' : result.error.byPath()));
}

const form = { name: '', email: 'ada@', password: 'long enough', confirm: 'long enuogh' };
show(form, signUp(SENTENCES.en));
show({ ...form, password: 'short', confirm: '' }, signUp(SENTENCES.de), { messages: german });
