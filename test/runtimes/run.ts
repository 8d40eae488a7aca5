// Packs the package, installs it and the runtimes in a temporary folder, and runs smoke.js on each.
import { execFileSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';

const folder = mkdtempSync(join(tmpdir(), 'typed-extractor-'));
const run = (file: string, args: string[], cwd = folder) =>
  execFileSync(file, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

const RUNTIMES: [name: string, version: string, program: string, ...args: string[]][] = [
  ['node', '20', 'node/bin/node'],
  ['node', '24', 'node/bin/node'],
  ['bun', '1', '.bin/bun'],
  ['deno', '2', '.bin/deno', 'run', '--allow-read', '--allow-env'],
];

function report(name: string, output: string): void {
  console.log(`${name}: ${output === '[]' ? 'ok' : output}`);
  if (output !== '[]') process.exitCode = 1;
}

function findChromium(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const paths = ['google-chrome', 'chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((one) => join(one, name)),
  );
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error('Put Chromium on the PATH, or name it in CHROMIUM');
  return found;
}

async function inChromium(): Promise<void> {
  const contents = `import { smoke } from './smoke.js';
    let canEval = true;
    try { Function(''); } catch { canEval = false; }
    smoke({ canEval }).catch((error) => [String(error)]).then((failed) => { document.title = JSON.stringify({ canEval, failed }); });`;
  buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    outfile: join(folder, 'page.js'),
  });
  const server = createServer(({ url }, response) => {
    if (url === '/page.js') {
      response
        .setHeader('content-type', 'text/javascript')
        .end(readFileSync(join(folder, 'page.js')));
    } else {
      if (url === '/strict') response.setHeader('content-security-policy', "script-src 'self'");
      response
        .setHeader('content-type', 'text/html; charset=utf-8')
        .end('<script src="/page.js"></script>');
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
  try {
    for (const path of ['strict', 'open']) {
      const page = await browser.newPage();
      page.on('pageerror', console.error);
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${path}`);
      await page.locator('title').waitFor({ state: 'attached' });
      const { canEval, failed } = JSON.parse(await page.title()) as {
        canEval: boolean;
        failed: string[];
      };
      if (canEval !== (path === 'open')) failed.push('the policy did not apply');
      report(
        `Chromium ${browser.version()}, eval ${canEval ? 'allowed' : 'forbidden'}`,
        JSON.stringify(failed),
      );
    }
  } finally {
    await browser.close();
    server.close();
  }
}

try {
  const tarball = run('npm', ['pack', '--silent', '--pack-destination', folder], '.');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--silent', `./${tarball}`, 'ajv@8', 'ajv-formats@3']);
  copyFileSync('test/runtimes/smoke.js', join(folder, 'smoke.js'));
  const main = `import * as node from 'typed-extractor/node';
    import { smoke } from './smoke.js';
    console.log(JSON.stringify(await smoke({ node })));`;
  writeFileSync(join(folder, 'main.js'), main);
  for (const [name, version, program, ...args] of RUNTIMES) {
    const prefix = join(folder, name + version);
    run('npm', ['install', '--silent', '--prefix', prefix, `${name}@${version}`]);
    const binary = join(prefix, 'node_modules', program);
    report(
      `${name} ${/\d[\d.]+/.exec(run(binary, ['--version']))?.[0] ?? ''}`,
      run(binary, [...args, 'main.js']),
    );
  }
  await inChromium();
} finally {
  rmSync(folder, { recursive: true });
}
