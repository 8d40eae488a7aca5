import { formatError, type Extractor, type Spec } from 'typed-extractor';
import { fromDotenv } from 'typed-extractor/env';
import { fromJson } from 'typed-extractor/json';
import { fromToml } from 'typed-extractor/toml';
import { fromXml } from 'typed-extractor/xml';
import { fromYaml, fromYamlDocuments } from 'typed-extractor/yaml';
import { expect, test } from 'vitest';
import { errorOf } from '../helpers.js';

const FORMATS = {
  json: (text: string) => fromJson(text, { comments: true }),
  yaml: fromYaml,
  documents: fromYamlDocuments,
  toml: fromToml,
  xml: fromXml,
  env: fromDotenv,
};

type Case = [format: keyof typeof FORMATS, text: string, path: string, frame: string];

function linesOf(e: Extractor): string[] {
  return formatError(errorOf(() => e.instanceOf(Map)))
    .split('\n')
    .slice(1);
}

/** The frame on one line, with « and » around what the carets mark. */
function frameOf(e: Extractor): string {
  const [shown, carets] = linesOf(e);
  if (!shown || !carets) return '';
  const start = carets.indexOf('^');
  return `${shown.slice(2, start)}«${shown.slice(start, carets.length)}»${shown.slice(carets.length)}`;
}

const LONG = 'x'.repeat(200);

test.each<Case>([
  ['json', '{"a":1,"b":2.10,"c":3}', 'b', '1 | …"b":«2.10»…'],
  ['json', '{\r\n  "a": "x\\"y"\r\n}', 'a', '2 | ␣␣"a": «"x\\"y"»'],
  ['json', '{"a": /* hunter2 */ 1} // hunter2', 'a', '1 | …"a": …«1»…'],
  ['json', '{"a": // hunter2\r  1}', 'a', '2 | ␣␣«1»…'],
  ['json', '{"a": 1, "a": 2}', 'a', '1 | …"a": «2»…'],
  ['json', '[1, 2, 3]', '1', '1 | …«2»…'],
  ['json', '{"a": ["hunter2"]}', 'a', '1 | …«"a"»…'],
  ['json', '[["hunter2"]]', '0', ''],
  ['json', '{"a": {"b": 1}}', 'a.c', ''],
  ['json', `{"a": "${LONG}"}`, 'a', '1 | …«"a"»…'],
  ['json', `{"a": 1.${'0'.repeat(200)}}`, 'a', '1 | …«"a"»…'],
  ['json', `{"${LONG}": 1}`, LONG, '1 | …«1»…'],
  ['json', `[\n${' '.repeat(200)}1\n]`, '0', '2 | …«1»'],
  ['yaml', 'v: 2.10  ', 'v', '1 | v: «2.10»'],
  ['yaml', "a:\n  'b': 'it''s' # hunter2", 'a.b', "2 | ␣␣'b': «'it''s'»…"],
  ['yaml', 'a: &hunter2 !!str 1', 'a', '1 | a: …«1»'],
  ['yaml', 'a: &x 1\nb: *x', 'b', '2 | b: «*x»'],
  ['yaml', 'a: &x [1]\nb: *x', 'b', '2 | «b»…'],
  ['yaml', 'a: &x\n  b: 1\nc:\n  <<: *x', 'c.b', '2 | ␣␣b: «1»'],
  ['yaml', 'a: &x {b: 1}\nc:\n  <<: [*x]\n  b: 2', 'c.b', '4 | ␣␣b: «2»'],
  ['yaml', 'a: | # hunter2\n  one\n\n', 'a', '2 | ␣␣«one»'],
  ['yaml', 'a: |\n  one\n  two', 'a', '1 | «a»…'],
  ['yaml', 'a: |\n# hunter2\nb: 1', 'a', '1 | «a»…'],
  ['yaml', 'a: one\n  two', 'a', '1 | «a»…'],
  ['yaml', 'a: # hunter2', 'a', '1 | «a»…'],
  ['yaml', 'a:\n  - 1\n  -', 'a.1', ''],
  ['yaml', 'a: "x\u202ey\tz"', 'a', '1 | a: «"x\\u202ey\\u0009z"»'],
  ['documents', 'a: 1\n---\na: 2', '1.a', '3 | a: «2»'],
  ['toml', 'port = 465.50 # hunter2', 'port', '1 | port = «465.50»…'],
  ['toml', 'a."b c" = 1', 'a.b c', '1 | …"b c" = «1»'],
  ['toml', 'a.b = 1', 'a', '1 | «a»…'],
  ['toml', '[a.b]\nc = 1', 'a.b', '1 | …«b»…'],
  ['toml', '[[a]]\nb = 1\n[[a]]\nb = 2', 'a.1.b', '4 | b = «2»'],
  ['toml', '[[a]]\nb = 1', 'a', '1 | …«a»…'],
  ['toml', 'a = """\nx"""', 'a', '1 | «a»…'],
  ['xml', '<r><a>1 &lt; 2</a></r>', 'a', '1 | …<a>«1 &lt; 2»…'],
  ['xml', '<r><a b="hunter2">1</a></r>', 'a.#text', '1 | …<a …>«1»…'],
  ['xml', '<r a="hunter2" b = \'1\' c="hunter2"/>', '@b', "1 | …b = «'1'»…"],
  ['xml', '<r a="hunter2" b="1"/>', '@attributes.b', '1 | …b=«"1"»…'],
  ['xml', '<r><a>\n  1\n</a></r>', 'a', '2 | ␣␣«1»'],
  ['xml', '<r><a><!-- hunter2 -->1</a></r>', 'a', '1 | …<a>…«1»…'],
  ['xml', '<r><a>1<!-- hunter2 -->2</a></r>', 'a', '1 | …«<a»…'],
  ['xml', '<r><a>1<?pi hunter2?>2</a></r>', 'a', '1 | …«<a»…'],
  ['xml', '<r><a><![CDATA[1]]></a></r>', 'a', '1 | …«<a»…'],
  ['xml', '<r>1<a>hunter2</a>2</r>', '#text', '1 | «<r»…'],
  ['xml', '<r><a xsi:nil="true">hunter2</a></r>', 'a', '1 | …«<a»…'],
  ['xml', '<r><a>1</a><a>2</a></r>', 'a', '1 | …«<a»…'],
  ['xml', '<r><a>1</a><a>2</a></r>', 'a.1', '1 | …<a>«2»…'],
  ['xml', '<r><a>1</a></r>', 'b', ''],
  ['xml', '<r a="1"/>', '@b', ''],
  ['env', 'export A=1 # hunter2', 'A', '1 | …A=«1»…'],
  ['env', 'A=1\nA="2"', 'A', '2 | A=«"2"»'],
  ['env', 'A="1\n2"', 'A', '1 | «A»…'],
  ['env', 'A= # hunter2', 'A', '1 | «A»…'],
  ['env', 'A=1', 'B', ''],
])('in the %s %j, %s has the frame %j', (format, text, path, frame) => {
  expect(frameOf(FORMATS[format](text).at(path))).toBe(frame.replaceAll('␣', ' '));
});

test.each<Case>([
  ['json', '{"a": "hunter2"}', 'a', '1 | …«"a"»…'],
  ['yaml', 'a:\n  hunter2', 'a', '1 | «a»…'],
  ['yaml', '- hunter2', '0', ''],
  ['toml', 'a = ["hunter2"]', 'a.0', ''],
  ['xml', '<r a="hunter2"/>', '@a', '1 | …«a»…'],
  ['env', 'A=hunter2', 'A', '1 | «A»…'],
])('in the %s %j, the secret %s has the frame %j', (format, text, path, frame) => {
  expect(frameOf(FORMATS[format](text).secret().at(path))).toBe(frame);
});

test.each([
  ['名前', 4],
  ['ｶﾅＡ', 4],
  ['e\u0301', 1],
  ['\u1112\u1161\u11ab', 2],
  ['😀', 2],
  ['👍🏽', 2],
  ['🇯🇵', 2],
  ['𝒳', 1],
])('%s takes %d columns', (word, width) => {
  expect(linesOf(fromYaml(`${word}: ${word}`).get(word))).toEqual([
    `  1 | ${word}: ${word}`,
    `    | ${' '.repeat(width + 2)}${'^'.repeat(width)}`,
  ]);
});

test('tabs stay tabs, also before the carets', () => {
  expect(linesOf(fromJson('{\n\t\t"a":\t1\n}').get('a'))).toEqual([
    '  2 | \t\t"a":\t1',
    '    | \t\t    \t^',
  ]);
});

test.each<[string, Spec, string[]]>([
  ['a: pg://u:hunter2@db', { a: 'int' }, ['1 | a…']],
  ['a: x', { a: (e) => e.withMessage('no').int() }, ['1 | a…']],
  ['a: x', { a: (e) => e.fail('no') }, ['1 | a…']],
  ['a: x,y', { a: (e) => e.split().list('int') }, ['1 | a…', '1 | a…']],
  ['a: null', { a: (e) => e.or('x').int() }, ['1 | a…']],
  ['a: x', (e) => e.set('a', 'y').get('a').int(), ['1 | a…']],
  ['a: x\nb: 1', (e) => e.set('b', 2).get('a').int(), ['1 | a: x']],
  ['b: 1\nhots: x', { host: 'string' }, ['2 | hots…']],
  ['b: 1', { host: 'string' }, []],
])('the frame of %j by spec %# shows no more than it may', (text, spec, lines) => {
  const shown = formatError(errorOf(() => fromYaml(text).read(spec))).match(/\d \|.*/g) ?? [];
  expect([...shown]).toEqual(lines);
});

test('a control character in the name, and a mark that reorders a frame, are escaped', () => {
  const shown = formatError(
    errorOf(() => fromYaml('a\u2066: x', { name: '\x1b[2J' }).get('a\u2066').int()),
  );
  expect(shown).toContain('\\u001b[2J');
  expect([shown.includes('\x1b'), shown.includes('\u2066')]).toEqual([false, false]);
});
