import { copyFile, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { defineConfig } from 'tsup';

export const ENTRIES = {
  index: 'src/index.ts',
  compile: 'src/compile/index.ts',
  config: 'src/config/index.ts',
  json: 'src/sources/json/index.ts',
  yaml: 'src/sources/yaml/index.ts',
  toml: 'src/sources/toml/index.ts',
  ini: 'src/sources/ini/index.ts',
  xml: 'src/sources/xml/index.ts',
  env: 'src/sources/env/index.ts',
  http: 'src/sources/http/index.ts',
  node: 'src/sources/node/index.ts',
  'json-schema': 'src/json-schema/validate/index.ts',
  testing: 'src/testing/index.ts',
};

export default defineConfig({
  entry: ENTRIES,
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Shared chunks are what gives all entries one Extractor class.
  splitting: true,
  // Deno needs the prefix.
  removeNodeProtocol: false,
  dts: true,
  clean: true,
  esbuildPlugins: [
    {
      // esbuild makes a chunk for each set of entries that share code, and each file adds to the time
      // of an import. If every entry reaches all of the main one, that is one chunk in the place of nine.
      name: 'one-core-chunk',
      setup(build) {
        const main = resolve(ENTRIES.index);
        const others = Object.values(ENTRIES).map((file) => resolve(file));
        build.onLoad({ filter: /index\.ts$/ }, async ({ path }) => {
          if (path === main || !others.includes(path)) return undefined;
          const contents = `import ${JSON.stringify(main)};\n${await readFile(path, 'utf8')}`;
          return { contents, loader: 'ts' };
        });
      },
    },
    {
      // For the ES modules, `imports` in package.json chooses between peers.cjs and peers.mjs.
      name: 'external-peers',
      setup(build) {
        build.onResolve({ filter: /\/peers\.cjs$/ }, () => ({
          path: build.initialOptions.define?.TSUP_FORMAT === '"cjs"' ? './peers.cjs' : '#peers',
          external: true,
        }));
      },
    },
  ],
  async onSuccess() {
    for (const name of ['peers.cjs', 'peers.mjs']) {
      await copyFile(`src/json-schema/validate/${name}`, `dist/${name}`);
    }
  },
  plugins: [
    {
      // No chunk has side effects, and esbuild warns users about each import that is only for those.
      name: 'no-bare-imports',
      renderChunk: (code) => ({ code: code.replace(/^import "\.\/chunk-\w+\.c?js";\n/gm, '') }),
    },
    {
      // The TOML parser is ESM only, which Jest cannot require. Loaded at first use, it leaves
      // `fromFile` working there for the other formats.
      name: 'lazy-toml',
      renderChunk(code) {
        const lazy = 'const $1 = new Proxy({}, { get: (_, name) => require($2)[name] });';
        const eager = /^import \* as (\w+) from ("toml-eslint-parser");/m;
        return this.format === 'cjs' ? { code: code.replace(eager, lazy) } : undefined;
      },
    },
  ],
});
