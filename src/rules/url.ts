import type { Withheld } from '../errors/problem.js';
import type { Fields } from '../utils/type-checks.js';
import { BuiltInRule, type Rule, type RuleKind } from './rule.js';
import { WHITE_SPACE } from './text.js';

/** Options of `url`. */
interface UrlOptions {
  /** The protocols to accept, with or without the colon. The default is `http` and `https`. */
  readonly protocols?: readonly string[] | undefined;
  /** `false` also accepts a URL with no host or several, as databases have: `file:./dev.db`. */
  readonly host?: boolean | undefined;
}

const DEFAULT_PROTOCOLS: readonly string[] = ['http', 'https'];

/** The protocol, and what stands between `//` and the path if there is a `//`. */
const START = /^([a-z][a-z\d+.-]*):(?:\/\/([^/?#]*)|.)/i;

/** No host name is this long, and converting one to Punycode takes quadratic time. */
const LONGEST_HOST = 1024;

function hasHostname(text: string): boolean {
  try {
    return new URL(text).hostname !== '';
  } catch {
    return false;
  }
}

/** Nothing, a port alone, or hosts with commas between them. */
function isHostList(protocol: string, hosts: string): boolean {
  return (
    /^(?::\d{1,5})?$/.test(hosts) ||
    hosts.split(',').every((host) => hasHostname(`${protocol}://${host}`))
  );
}

function isUrl(text: string, protocols: readonly string[], needsHost: boolean): boolean {
  // URL repairs missing slashes, backslashes and white space, so those are ruled out first.
  const [, protocol = '', authority = ''] = START.exec(text) ?? [];
  if (!protocols.includes(protocol.toLowerCase()) || /[\s\p{Cc}\\]/u.test(text)) return false;
  const hosts = authority.slice(authority.lastIndexOf('@') + 1);
  if (hosts.length >= LONGEST_HOST) return false;
  return needsHost ? authority !== '' && hasHostname(text) : isHostList(protocol, hosts);
}

/**
 * Matches a URL whose password has an unencoded `/`, `?`, `#`, backslash or space:
 * `db://ann:p#w@host`.
 */
const UNENCODED_PASSWORD = /^([a-z][a-z\d+.-]*):\/\/[^:/?#@]*:[^/?#\s\\]*[/?#\s\\][^@]*@/i;

function urlHint(text: string, protocols: readonly string[]): string | undefined {
  const [, protocol = ''] = UNENCODED_PASSWORD.exec(text) ?? [];
  return protocols.includes(protocol.toLowerCase())
    ? 'special characters in a password need percent-encoding, such as %23 for #'
    : undefined;
}

/** Describes a bad URL. It quotes only the scheme, since any other part may be secret. */
function withholdUrl(text: string, protocols: readonly string[]): Withheld {
  const [, scheme] = /^([a-z][a-z\d+.-]{0,19}):\/\//i.exec(text) ?? [];
  if (scheme && !protocols.includes(scheme.toLowerCase())) {
    return { fault: `its scheme is ${scheme}` };
  }
  if (/\s/.test(text)) return WHITE_SPACE;
  if (text.includes('\\')) return { fault: 'it holds a backslash' };
  return {
    fault: scheme ? 'its host or port is not valid' : 'it does not start with a scheme and ://',
  };
}

function urlSchema(protocols: readonly string[]): Fields {
  const isDefault = [...new Set(protocols)].sort().join() === DEFAULT_PROTOCOLS.join();
  return {
    format: 'uri',
    ...(!isDefault && { $comment: `the protocol ${protocols.join(' or ')}` }),
  };
}

const URL_RULE: RuleKind<string, readonly string[], boolean> = {
  name: 'url',
  holds: isUrl,
  hint: urlHint,
  withhold: withholdUrl,
  args: (protocols) => ({ protocols }),
  expected: (_, protocols) => `a URL (${protocols.join(' or ')})`,
  schema: urlSchema,
};

/** A URL with no white space and, unless `host` is `false`, with `//` and a host. */
export function url(options: UrlOptions | undefined, message: string | undefined): Rule<string>;
export function url(message: string): Rule<string>;
export function url(options?: UrlOptions): Rule<string>;
export function url(options: UrlOptions | string = {}, message?: string): Rule<string> {
  if (typeof options === 'string') return url({}, options);
  const { protocols = DEFAULT_PROTOCOLS, host = true } = options;
  const names = protocols.map((protocol) => protocol.toLowerCase().replace(/:$/, ''));
  return new BuiltInRule(URL_RULE, names, host, message);
}
