import { formatError, type Extractor } from 'typed-extractor';
import { fromXml, type XmlOptions } from 'typed-extractor/xml';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, issuesOf, messageOf } from '../../helpers.js';

const namesOf = (e: Extractor) => e.get('#children').list((child) => child.get('#name').string());

describe('several matches', () => {
  const channel = fromXml('<c xmlns:a="u">\n<a:link id="1"/>\n<link id="2">x</link></c>');
  const link = channel.get('link');

  test("a read of one takes that in the parent's namespace", () => {
    expect([link.string(), link.get('@id').int(), link.get('#innerText').string()]).toEqual([
      'x',
      2,
      'x',
    ]);
    expect(link.exact().read({ '@id': 'int' })).toEqual({ '@id': 2 });
    expect(link.get('@attributes').value()).toEqual({ id: '2' });
  });

  test('lists keep them all', () => {
    expect(link.list({ '@id': 'int' })).toEqual([{ '@id': 1 }, { '@id': 2 }]);
    expect(link.at('[0].@id').int()).toBe(1);
  });

  test('an issue points at the one that was read', () => {
    expect(messageOf(() => link.int())).toBe('3:14 link: expected int, got string "x"');
    expect(messageOf(() => link.get('@id').date())).toMatch(/^3:10 link.@id/);
  });

  test.each([
    '<c><a:link/><link>x</link></c>',
    '<c><link xmlns="u"/><link>x</link></c>',
    '<c xmlns="v" xmlns:a="u"><link>x</link><a:link/><a:link/></c>',
  ])('a read of one element of %s takes the native match', (xml) => {
    expect(fromXml(xml).get('link').string()).toBe('x');
  });

  test.each([
    '<c><link>x</link><link>y</link><a:link/></c>',
    '<c><a:link>x</a:link><b:link>y</b:link></c>',
    '<c xmlns="u" xmlns:a="u"><link>x</link><a:link>y</a:link></c>',
    '<a:c xmlns:a="u"><a:link>x</a:link><link>y</link></a:c>',
  ])('a read of one element of %s finds no native match', (xml) => {
    expect(issuesOf(() => fromXml(xml).get('link').string())).toEqual([['type', 'link']]);
  });
});

describe('root', () => {
  const feed = '<a:feed xmlns:a="u"/>';

  test.each([['feed'], ['a:feed'], ['{u}feed'], [['rss', 'feed']]])('%j fits', (root) => {
    expect(fromXml(feed, { root }).get('#name').string()).toBe('feed');
  });

  test('another is a type issue', () => {
    expect(issuesOf(() => fromXml(feed, { root: 'rss' }))).toEqual([['type']]);
    expect(messageOf(() => fromXml(`\n${feed}`, { root: '{v}feed', file: 'f.xml' }))).toBe(
      'f.xml:2:1 expected the root element <{v}feed>, got <a:feed> with another namespace or prefix',
    );
  });
});

test.each([
  { root: [] },
  { root: 1 },
  { entities: { a: 1 } },
  { entities: { '&a;': 'x' } },
  { entities: new Map() },
])('the options %j are a TypeError', (options) => {
  expect(() => fromXml('<a/>', options as XmlOptions)).toThrow(TypeError);
});

test.each([
  ['<p>Do <b>not</b> restart</p>', 'Do not restart'],
  ['<p><b>a</b> <i>b<u>c</u></i> <b>d</b></p>', 'a bc d'],
  ['<p id="1">a<!-- b --><![CDATA[<c>]]><br/>&amp;</p>', 'a<c>&'],
  ['<p>a</p>', 'a'],
  ['<p><br/></p>', null],
  ['<p xsi:nil="true">a</p>', null],
])('the inner text of %s is %j', (xml, expected) => {
  expect(fromXml(xml).get('#innerText').stringOrNull()).toBe(expected);
});

describe('#children', () => {
  const root = fromXml('<r>\n<a>1</a>\n<p:b id="x"><c/><d/></p:b>\n<a>z</a></r>');

  test('are in document order', () => {
    expect([namesOf(root), namesOf(root.at('#children[1]')), namesOf(root.at('a[0]'))]).toEqual([
      ['a', 'b', 'a'],
      ['c', 'd'],
      [],
    ]);
    expect(root.at('a[1].#name').string()).toBe('a');
    expect(root.at('none.#name').isMissing()).toBe(true);
  });

  test('have positions', () => {
    expect(messageOf(() => root.at('#children[2]').int())).toBe(
      '4:4 #children[2]: expected int, got string "z"',
    );
    expect(messageOf(() => root.at('#children[1].@id').int())).toMatch(/^3:9 /);
  });

  test('follow what is written', () => {
    const changed = root.set('a', '7').set('e', 8).set('b.c', 'x');
    expect(namesOf(changed)).toEqual(['a', 'b', 'e']);
    expect(changed.get('#innerText').string()).toBe('7\nx\n8');
  });

  test('stay with an element that is moved', () => {
    const moved = fromXml('<r><p>a<b>b</b></p><p><b>c</b>d</p></r>')
      .get('p')
      .transform((all) => [...(all as unknown[])].reverse());
    expect(moved.list((p) => p.get('#innerText').string())).toEqual(['cd', 'ab']);
  });

  test('take linear time', () => {
    expect(namesOf(fromXml(`<r>${'<a/><b id="1"/>'.repeat(25_000)}</r>`))).toHaveLength(50_000);
  });

  test('a cycle that was written is a limit issue', () => {
    const cycle: Record<string, unknown> = {};
    cycle.a = cycle;
    expect(issuesOf(() => root.set('a', cycle).get('#innerText'))).toEqual([['limit']]);
  });
});

describe('secrets', () => {
  const login = fromXml('<r><user><name>ann</name><password>hunter2</password></user></r>');
  const plist = fromXml('<dict><key>Password</key><string>hunter2</string></dict>');
  const quoting = z
    .unknown()
    .superRefine((value, context) => context.addIssue(JSON.stringify(value)));

  test.each<() => unknown>([
    () => login.get('#innerText').int(),
    () => login.get('#innerText').split('n').list('int'),
    () => login.get('#innerText').read(quoting),
    () => login.at('user.#children').list('int'),
    () => login.at('user.#children').read(quoting),
    () => login.get('#children').read(quoting),
    () => login.at('user.#children[1].#innerText').int(),
    () => login.at('user.#children[1]').split().list('int'),
    () =>
      login
        .at('user.#children')
        .transform((all) => (all as unknown[]).slice(1))
        .list('int'),
    () => login.at('#children[0].#children[1]').or(1).int(),
    () => plist.at('#children[1]').int(),
    () => plist.get('#innerText').int(),
  ])('read %# shows no secret of an element', (read) => {
    const error = errorOf(read);
    expect(formatError(error) + JSON.stringify(error.issues)).not.toContain('ter2');
  });

  test('their siblings are shown', () => {
    expect(messageOf(() => login.at('user.#children[0]').int())).toContain('"ann"');
  });
});

describe('white space before the declaration', () => {
  test('moves no position', () => {
    const read = () => fromXml('\r\n  <?xml version="1.0"?><a>x</a>').int();
    expect(messageOf(read)).toBe('2:27 expected int, got string "x"');
  });

  test('does not hide the encoding', () => {
    const xml = `${' '.repeat(300)}<?xml version="1.0" encoding="latin1"?><a>\xe9</a>`;
    expect(fromXml(Buffer.from(xml, 'latin1')).string()).toBe('é');
  });

  test.each([
    ['\n<?xml versio="1.0"?><a/>', '2:7 invalid XML: the version is missing or invalid'],
    ['\n<?xml version="1.0"?><a></b>', '2:25 invalid XML: missing or mismatched end tag'],
    [
      '<!-- c --><?xml version="1.0"?><a/>',
      '1:11 invalid XML: the <?xml declaration must come first',
    ],
  ])('%j is refused at its place', (xml, message) => {
    expect(messageOf(() => fromXml(xml))).toBe(message);
  });
});

describe('entities', () => {
  test('are plain text, in content and attributes', () => {
    const entities = { co: '<b>&co;', shy: '' };
    const e = fromXml('<!DOCTYPE a [<!ENTITY co "x">]><a t="&co;&shy;">1&shy;2&co;</a>', {
      entities,
    });
    entities.co = 'changed';
    expect(e.read({ '@t': 'string', '#innerText': 'string' })).toEqual({
      '@t': '<b>&co;',
      '#innerText': '12<b>&co;',
    });
  });

  test.each(['nbsp', 'constructor', '__proto__'])('&%s; is unknown unless it is given', (name) => {
    expect(messageOf(() => fromXml(`<a>&${name};</a>`, { entities: {} }))).toContain(
      'entities option',
    );
  });
});

describe('whole documents', () => {
  test('an Atom entry with Media RSS', () => {
    const xml = `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:media="http://search.yahoo.com/mrss/">
      <entry><media:title>Clip</media:title><title>Pier</title><updated>2031-05-06T07:08:09Z</updated>
        <link href="/a"/><link rel="edit" href="/b"/></entry></feed>`;
    expect(
      fromXml(xml, { root: 'feed' })
        .get('entry')
        .list({ title: 'string', updated: 'date', link: [{ '@href': 'string' }] }),
    ).toEqual([
      {
        title: 'Pier',
        updated: new Date('2031-05-06T07:08:09Z'),
        link: [{ '@href': '/a' }, { '@href': '/b' }],
      },
    ]);
  });

  test.each([
    ['<m:Price xmlns:m="u"><m:amount>1.5</m:amount></m:Price>', { amount: 1.5 }],
    ['<s:Fault><s:Reason><s:Text xml:lang="en">No</s:Text></s:Reason></s:Fault>', 'No'],
  ])('a SOAP reply of %s', (body, expected) => {
    const xml = `<s:Envelope xmlns:s="urn:soap"><s:Body>${body}</s:Body></s:Envelope>`;
    const outcome = fromXml(xml, { root: '{urn:soap}Envelope' })
      .at('Body.#children[0]')
      .match('#name', {
        Price: { amount: 'number' },
        Fault: (fault) => fault.at('Reason.Text').string(),
      });
    expect(outcome).toEqual(expected);
  });

  test('a JUnit report', () => {
    const xml = `<testsuites><testsuite><testcase name="a" time="0.5"/><testcase name="b" time="1"><skipped/></testcase>
      <testcase name="c" time="2"><failure message="no">trace</failure></testcase></testsuite></testsuites>`;
    expect(
      fromXml(xml)
        .at('testsuite.testcase')
        .list((one) => [one.get('@time').number(), ...namesOf(one)]),
    ).toEqual([[0.5], [1, 'skipped'], [2, 'failure']]);
  });

  test('a nested property list', () => {
    const valueOf = (node: Extractor): unknown =>
      node.match('#name', {
        string: 'string',
        integer: 'int',
        true: () => true,
        array: (array) => array.get('#children').list(valueOf),
        dict: (dict) =>
          Object.fromEntries(
            dict
              .get('key')
              .list('string')
              .map((key, at) => [key, valueOf(dict.at(['#children', 2 * at + 1]))]),
          ),
      });
    const xml = `<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "PropertyList-1.0.dtd"><plist><dict>
      <key>A</key><array><integer>1</integer><string>x</string><dict/></array><key>B</key><true/><key>C</key><string>y</string>
    </dict></plist>`;
    expect(valueOf(fromXml(xml, { root: 'plist' }).get('dict'))).toEqual({
      A: [1, 'x', {}],
      B: true,
      C: 'y',
    });
  });
});

test("a text step changes an element's text, and leaves its attributes", () => {
  const price = fromXml('<r><p unit="EUR">A</p></r>').get('p').lowerCase();
  expect([price.string(), price.get('@unit').string()]).toEqual(['a', 'EUR']);
  expect(price.value()).toEqual({ '@unit': 'EUR', '#text': 'A' });
});
