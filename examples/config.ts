// A base file, an optional local file, variables and arguments as one typed object. Try:
//   npm run example -- --server-port 9000
//   APP_SERVER_TIMEOUT=2m npm run example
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
import { duration, explain, helpText, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromArgs, fromFile } from 'typed-extractor/node';

const settings = {
  server: {
    port: described(the.or(8080).int(between(1, 65535)), 'Where to listen'),
    timeout: duration(),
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
    const config = layers(
      [file(base), file('app.local.yaml', true), fromEnv(variables), fromArgs()],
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
