// A base file, an optional local file, variables and arguments as one typed object. Try:
//   npm run example -- --server-port 9000
//   APP_SERVER_TIMEOUT=2m npm run example
import {
  between,
  ExtractorError,
  formatError,
  the,
  type Extractor,
  type Spec,
} from 'typed-extractor';
import { duration, explain, layers } from 'typed-extractor/config';
import { fromEnv } from 'typed-extractor/env';
import { fromArgs, fromFile } from 'typed-extractor/node';

const settings = {
  server: { port: the.or(8080).int(between(1, 65535)), timeout: duration() },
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

start('app.yaml', process.env);
console.log('\nA broken run:\n');
start('broken.yaml', { APP_MAILER_PORT: '465x' });
