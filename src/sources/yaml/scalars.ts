import { boolCoreTag, floatCoreTag, intCoreTag, NOT_RESOLVED, nullCoreTag } from 'js-yaml';
import { ParseError } from '../source.js';

const TAGS = new Map([
  ['null', nullCoreTag],
  ['bool', boolCoreTag],
  ['int', intCoreTag],
  ['float', floatCoreTag],
] as const as readonly (readonly [
  string,
  typeof nullCoreTag | typeof boolCoreTag | typeof intCoreTag,
])[]);

const INTEGER = /^(?:[+-]?\d+|0x[\dA-Fa-f]+|0o[0-7]+)$/;

function resolve(text: string, type: string, isExplicit: boolean): unknown {
  const tag = TAGS.get(type);
  const value = tag ? tag.resolve(text, isExplicit, tag.tagName) : NOT_RESOLVED;
  return type === 'int' && !Number.isSafeInteger(value) && INTEGER.test(text)
    ? BigInt(text)
    : value;
}

/** What an unquoted scalar means in the core schema. */
export function plainValue(text: string): unknown {
  for (const type of TAGS.keys()) {
    const value = resolve(text, type, false);
    if (value !== NOT_RESOLVED) return value;
  }
  return text;
}

/** The value of a scalar that has a tag of the core schema, such as `!!int`. */
export function typedValue(text: string, type: string, offset: number): unknown {
  const value = type === 'str' ? text : resolve(text, type, true);
  if (value === NOT_RESOLVED) throw tagMismatch(type, offset);
  return value;
}

export function tagMismatch(type: string, offset: number): ParseError {
  return new ParseError(`invalid YAML: the value does not fit its !!${type} tag`, offset);
}

/** The core schema type that a tag names, after expanding `%TAG` handles: `!!int` gives `int`. */
export function coreType(tag: string, handles: ReadonlyMap<string, string>): string | undefined {
  const name = tag.startsWith('!<')
    ? tag.slice(2, -1)
    : tag.replace(/^!(?:[\w-]*!)?/, (handle) => handles.get(handle) ?? handle);
  return /^tag:yaml\.org,2002:(str|null|bool|int|float|map|seq)$/.exec(name)?.[1];
}
