// Arguments over environment over a YAML file over defaults. Try: npm run example -- --port 9000
import { between, ExtractorError, formatError, type Extractor } from 'typed-extractor';
import { fromEnv } from 'typed-extractor/env';
import { fromArgs, fromFile } from 'typed-extractor/node';

const args = fromArgs(undefined, { flags: ['verbose'] });
const env = fromEnv();
const validPort = between(1, 65535);

interface Settings {
  port: number;
  verbose: boolean;
  mailer: { transport: 'smtp' | 'sendmail'; host: string; port: number; password: string };
}

function settingsFrom(file: Extractor): Settings {
  return file.read({
    port: () =>
      args.get('port').or(env.get('APP_PORT')).or(file.at('server.port')).or(8080).int(validPort),
    verbose: () => args.get('verbose').or(env.get('APP_VERBOSE')).or(false).bool(),
    mailer: {
      transport: (e) => e.enum(['smtp', 'sendmail']),
      host: 'string',
      port: (e) => e.or(587).int(validPort),
      password: (e) => env.get('SMTP_PASSWORD').or(e).string(),
    },
  });
}

for (const name of ['app.yaml', 'broken.yaml']) {
  console.log(`\n${name}:`);
  try {
    const settings = settingsFrom(
      fromFile(new URL(`data/${name}`, import.meta.url), { file: name }),
    );
    console.log(
      JSON.stringify(settings, (key, value: unknown) => (key === 'password' ? '***' : value), 2),
    );
  } catch (error) {
    if (!(error instanceof ExtractorError)) throw error;
    console.log(formatError(error, { color: process.stdout.isTTY }));
  }
}
