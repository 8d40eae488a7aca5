import { throwInvalid } from '../base/mistake.js';
import { BuiltInRule, type Rule, type RuleKind } from '../guards/rule.js';
import { refuseAsReader } from './misuse.js';
import { lazyTest } from './rule.js';

const isAtom = /* @__PURE__ */ lazyTest(
  () => new RegExp("^[\\p{L}\\p{M}\\p{N}!#$%&'*+/=?^_`{|}~-]+$", 'u'),
);
const isLabel = /* @__PURE__ */ lazyTest(
  () => new RegExp('^(?!-)[\\p{L}\\p{M}\\p{N}-]{1,63}(?<!-)$', 'u'),
);
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

function isEmail(text: string): boolean {
  // RFC 5321 allows no longer address.
  if (text.length > 254) return false;
  const [mailbox = '', domain = '', ...more] = text.split('@');
  const labels = domain.split('.');
  return (
    !more.length &&
    mailbox.split('.').every(isAtom) &&
    labels.length > 1 &&
    labels.every(isLabel) &&
    !/\.\d+$/.test(domain)
  );
}

const EMAIL: RuleKind<string> = {
  name: 'email',
  holds: isEmail,
  expected: () => 'an email address',
};

/** An address as people type it, in any script, with a dot in its domain. No quoted names or IP literals. */
export function email(): Rule<string>;
export function email(unused?: unknown): Rule<string> {
  refuseAsReader(unused, 'string(email())');
  return new BuiltInRule(EMAIL, undefined, undefined);
}

/** Options of `url`. */
interface UrlOptions {
  /** The protocols to accept, with or without the colon. The default is `http` and `https`. */
  readonly protocols?: readonly string[] | undefined;
}

function isUrl(text: string, protocols: readonly string[]): boolean {
  // URL repairs missing slashes, backslashes and white space, so those are ruled out first.
  const [, protocol = '', authority = ''] = /^([a-z][a-z\d+.-]*):\/\/([^/?#]+)/i.exec(text) ?? [];
  if (!protocols.includes(protocol.toLowerCase()) || /[\s\p{Cc}\\]/u.test(text)) return false;
  // No host name is this long, and converting one to Punycode takes quadratic time.
  if (authority.length - authority.lastIndexOf('@') > 1024) return false;
  try {
    return new URL(text).hostname !== '';
  } catch {
    return false;
  }
}

/** A login whose password holds what ends a host, so that the URL breaks there. */
const UNENCODED_PASSWORD = /^([a-z][a-z\d+.-]*):\/\/[^:/?#@]*:[^/?#\s\\]*[/?#\s\\][^@]*@/i;

function urlHint(text: string, protocols: readonly string[]): string | undefined {
  const [, protocol = ''] = UNENCODED_PASSWORD.exec(text) ?? [];
  return protocols.includes(protocol.toLowerCase())
    ? 'special characters in a password need percent-encoding, such as %23 for #'
    : undefined;
}

const WEB_URL: RuleKind<string, readonly string[]> = {
  name: 'url',
  holds: isUrl,
  hint: urlHint,
  expected: (_, protocols) => `a URL (${protocols.join(' or ')})`,
};

/** A URL with `//` and a host, and no white space. */
export function url(options: UrlOptions = {}): Rule<string> {
  refuseAsReader(options, 'string(url())');
  const { protocols = ['http', 'https'] } = options;
  const names = protocols.map((protocol) => protocol.toLowerCase().replace(/:$/, ''));
  return new BuiltInRule(WEB_URL, names, undefined);
}

function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.lastIndexOf(':') + 1;
  // An IPv4 address at the end stands for two groups.
  const halves = (IPV4.test(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  return (
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8) &&
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
  );
}

const IP: RuleKind<string, 4 | 6 | undefined> = {
  name: 'ip',
  holds: (text, version) => (version !== 6 && IPV4.test(text)) || (version !== 4 && isIpv6(text)),
  expected: (_, version) => (version ? `an IPv${version} address` : 'an IP address'),
};

/** An IP address of that version, or of either, without zone, prefix length or brackets. */
export function ip(version?: 4 | 6): Rule<string> {
  refuseAsReader(version, 'string(ip())');
  if (![4, 6, undefined].includes(version)) throwInvalid(`IP version: ${version}`);
  return new BuiltInRule(IP, version, undefined);
}
