import { lazyTest } from './custom.js';
import { throwBadArgument } from './misuse.js';
import { BuiltInRule, type Rule, type RuleKind } from './rule.js';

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
  schema: () => ({ format: 'email' }),
};

/** An address as people type it, in any script, with a dot in its domain. No quoted names or IP literals. */
export function email(message?: string): Rule<string> {
  return new BuiltInRule(EMAIL, undefined, undefined, message);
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
  schema: (version) =>
    version ? { format: `ipv${version}` } : { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] },
};

/** An IP address of that version, or of either, without zone, prefix length or brackets. */
export function ip(version: 4 | 6 | undefined, message: string | undefined): Rule<string>;
export function ip(message: string): Rule<string>;
export function ip(version?: 4 | 6): Rule<string>;
export function ip(version?: 4 | 6 | string, message?: string): Rule<string> {
  if (typeof version === 'string' && !/^\d+$/.test(version)) return ip(undefined, version);
  if (version !== undefined && version !== 4 && version !== 6) {
    throwBadArgument('ip', version, 'string');
  }
  return new BuiltInRule(IP, version, undefined, message);
}
