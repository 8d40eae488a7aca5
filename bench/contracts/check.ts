// Checks one case in a process of its own, with the samples on standard input, and prints the times as JSON.
import { readFileSync } from 'node:fs';
import { CASES } from './cases.js';
import { parseDocument } from './document.js';

const [name = '', path = ''] = process.argv.slice(2);
const checked = CASES[name];
if (!checked) throw new Error(`There is no case ${name}`);
const samples = JSON.parse(readFileSync(0, 'utf8')) as unknown[];

const start = performance.now();
const document = parseDocument(path);
const parsed = performance.now();
const { openApi } = await import('typed-extractor/json-schema');
const { matchers } = await import('typed-extractor/testing');
const contract = openApi(document).reply(checked.operation, 200);
const { pass, message } = matchers.toGuarantee(contract, checked.spec, samples);
const end = performance.now();

// Any other failure, such as a refused sample, ends the search early, and its time would mean nothing.
if (!pass && !message().startsWith('The contract allows payloads')) throw new Error(message());
const findings = pass ? 0 : message().split('\n').length - 1;
console.log(JSON.stringify({ parse: parsed - start, check: end - parsed, findings }));
