// A service with names of its own: two files, a folder of secrets, variables and arguments as one
// typed object. Try:
//   npm run example -- -p 9000
//   PORT=4000 DATABASE_URL=postgres://db/shop APP_SERVER_TIMEOUT=2m npm run example
//   npm run example -- --help
//   npm run example -- --write-schema app.schema.json
import { writeFileSync } from 'node:fs';
import {
  between,
  described,
  ExtractorError,
  formatError,
  the,
  toJsonSchema,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { duration, explain, helpText, layers, named } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromArgs, fromFile, fromSecretFolder } from 'typed-extractor/node';

const settings = {
  server: {
    port: named(described(the.or(8080).int(between(1, 65535)), 'Where to listen'), {
      variable: 'PORT',
      option: ['port', 'p'],
    }),
    timeout: duration(),
  },
  db: {
    url: named(the.or('postgres://localhost/shop').string(), { variable: 'DATABASE_URL' }),
    password: 'string',
  },
  mailer: {
    transport: the.enum(['smtp', 'sendmail']),
    host: 'string',
    port: 'int',
    password: 'string',
    retries: the.or(3).int(),
  },
} satisfies Spec;

function file(name: string, optional = false): Extractor {
  return fromFile(new URL(`data/${name}`, import.meta.url), { file: name, optional });
}

function start(base: string, variables: object): void {
  try {
    const secrets = fromSecretFolder(new URL('data/secrets', import.meta.url));
    const config = layers(
      [file(base), file('app.local.yaml', true), secrets, fromEnv(variables), fromArgs()],
      { prefix: 'APP' },
    );
    const report = explain(config, settings, { showText: true });
    const { port, timeout } = report.value.server;
    console.log(`${String(report)}\n\nListening on ${port}, with a timeout of ${timeout} ms.`);
  } catch (error) {
    if (!(error instanceof ExtractorError)) throw error;
    console.log(formatError(error, { color: process.stdout.isTTY }));
  }
}

const { help, writeSchema } = fromArgs(undefined, { flags: ['help'], keys: 'kebab-case' }).read({
  help: the.or(false).bool(),
  writeSchema: 'stringOrNull',
});

if (help) {
  console.log(`Options:\n${helpText(settings, { prefix: 'APP' })}`);
} else if (writeSchema) {
  const schema = toJsonSchema(the.exact().read(settings), { required: false });
  writeFileSync(writeSchema, JSON.stringify(schema, null, 2));
  console.log(`Start a YAML file with: # yaml-language-server: $schema=${writeSchema}`);
} else {
  start('app.yaml', process.env);
  console.log('\nA broken run:\n');
  start('broken.yaml', { APP_MAILER_PORT: '465x' });
}
