import type { Shape } from '../core/types.js';
import { attachedTo, nodeOf, type NodeOf, type SpecNode } from './node.js';
import type { FieldMap, Spec } from './types.js';

/** What a spec is like, whatever wrappers are around it. */
export interface Traits {
  /** The kind of value that it reads, if that is known. */
  readonly shape: Shape | undefined;
  /** What a message calls that value: `int`, `array`. */
  readonly expected: string;
  /** Its field map, if it has one. */
  readonly fields: FieldMap | undefined;
  /** It is a Standard Schema. */
  readonly isSchema: boolean;
  /** It says that it gives `null` for `null`, as `'intOrNull'` and `nullable('int')` do. A chain or reader never says. */
  readonly keepsNull: boolean;
  /** It says that it has a value for an absent key, as `defaulted` does. A chain or reader never says. */
  readonly hasDefault: boolean;
  /** It may turn coercion on for its value. */
  readonly mayCoerce: boolean;
}

const ANYTHING: Traits = {
  shape: undefined,
  expected: 'a value',
  fields: undefined,
  isSchema: false,
  keepsNull: false,
  hasDefault: false,
  mayCoerce: false,
};

/** The wrappers that are just like the spec inside them. */
type PlainWrapper = NodeOf<
  'read' | 'convert' | 'optional' | 'field' | 'described' | 'refine' | 'custom'
>;

export function traitsOfNode(node: SpecNode): Traits {
  switch (node.kind) {
    case 'guard':
      return {
        ...ANYTHING,
        shape: node.guard.shape,
        expected: node.guard.name,
        keepsNull: node.form === 'orNull',
      };
    case 'list':
    case 'tuple':
      return { ...ANYTHING, shape: 'array', expected: 'array' };
    case 'fields':
      return { ...ANYTHING, shape: 'object', expected: 'object', fields: node.fields };
    case 'record':
    case 'match':
      return { ...ANYTHING, shape: 'object', expected: 'object' };
    case 'oneOf': {
      const all = node.alternatives.map(traitsOf);
      const shape = all.every((one) => one.shape === 'scalar') ? 'scalar' : undefined;
      return { ...ANYTHING, shape, mayCoerce: all.some((one) => one.mayCoerce) };
    }
    case 'schema':
    case 'ownSchema':
      return { ...ANYTHING, isSchema: true };
    case 'value':
      return ANYTHING;
    case 'reader':
    case 'lazy':
    case 'mistake':
      return { ...ANYTHING, mayCoerce: true };
    case 'step': {
      const inner = traitsOf(node.inner);
      const { kind } = node.step;
      if (kind === 'split' || kind === 'json') {
        return { ...inner, shape: 'scalar', expected: 'string' };
      }
      if (kind === 'transform') return { ...ANYTHING, mayCoerce: inner.mayCoerce };
      return kind === 'coerce' ? { ...inner, mayCoerce: true } : inner;
    }
    case 'nullable':
      return { ...traitsOf(node.inner), keepsNull: true };
    case 'defaulted':
      return { ...traitsOf(node.inner), hasDefault: true };
    case 'compiled':
      return node.options?.coerce
        ? { ...traitsOf(node.inner), mayCoerce: true }
        : traitsOf(node.inner);
    default:
      return traitsOf((node satisfies PlainWrapper).inner);
  }
}

export function traitsOf(spec: Spec): Traits {
  return attachedTo(spec)?.traits() ?? traitsOfNode(nodeOf(spec));
}
