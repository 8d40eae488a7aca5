import js from '@eslint/js';
import regexp from 'eslint-plugin-regexp';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** The parts of `src/`, lowest first. Each imports code only from those before it; types may go both ways. */
const CORE = [
  'utils/',
  'core/',
  'errors/',
  'navigation/',
  'rules/',
  'guards/',
  'specs/',
  'extractor',
];
const PARTS = [...CORE, 'json-schema/', 'sources/', 'config/', 'compile/', 'testing/'];

function importsDownward(part, level) {
  const above = PARTS.slice(level + 1).map((name) => name.replace(/\w$/, '$&\\.js'));
  const patterns = [
    {
      regex: `^(?:\\./|(?:\\.\\./)+)(?:${above.join('|') || '$'})`,
      message: 'Imports run downward: see docs/architecture.md.',
      allowTypeImports: true,
    },
  ];
  if (CORE.includes(part)) {
    patterns.push({ regex: '^[^.]', message: 'The core needs no package.' });
  }
  return {
    files: [part.endsWith('/') ? `src/${part}**/*.ts` : `src/${part}.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/.build'] },
  js.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  { files: ['src/**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ['./tsconfig.json', './test/tsconfig.json'] } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { regexp },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      'no-eval': 'error',
    },
  },
  {
    // A rule's sentence has an overload of its own, so that `patterns.map(regex)` may pass an index there.
    files: ['src/rules/*.ts'],
    rules: { '@typescript-eslint/unified-signatures': 'off' },
  },
  PARTS.map(importsDownward),
  {
    files: ['test/**/*.ts'],
    rules: {
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-misused-spread': 'off',
    },
  },
);
