// How a chain reads. Each node calls what the Extractor's method of that name calls.

import { withExact, withMarks, withOptions, withSettings } from '../../core/cursor.js';
import type { Cursor } from '../../core/types.js';
import { PRESENCE, UNCHECKED, VALUES, wantItems } from '../../core/wants.js';
import { gatherThrown } from '../../errors/gather.js';
import type { Problem } from '../../errors/problem.js';
import { enterReader, leaveReader } from '../../errors/throw.js';
import { check, NO_RULES } from '../../guards/check.js';
import type { Guard } from '../../guards/guard.js';
import { changeText, parseJson, split, transform } from '../../guards/transforms.js';
import { isNullish, open } from '../../navigation/open.js';
import { orValue } from '../../navigation/or.js';
import { throwInvalid } from '../../utils/mistake.js';
import { put } from '../../utils/properties.js';
import { isPlainObject } from '../../utils/type-checks.js';
import { readListWithRules, readRecord, readTuple } from '../collections.js';
import { readConverted } from '../convert.js';
import { readMatch } from '../match.js';
import { specOf, type ChainNode, type Read, type Step } from '../node.js';
import { readOneOf, type CannotMatch } from '../one-of/read.js';
import { readOrNull } from '../or-null.js';
import { readInner, readSpec } from '../read.js';
import { isExtractor } from '../readers.js';
import { traitsOfNode } from '../traits.js';
import type { Reader } from '../types.js';
import { cannotMatchOf, fastPathOfChain } from './fast-paths.js';

/** A default with its plain arrays and objects copied, so that no two results share one. */
export function copyDefault(value: unknown, copies = new Map<object, object>()): unknown {
  if (isExtractor(value)) {
    throwInvalid(
      'default: the.or takes a value, as does defaulted; for an Extractor, write (e) => e.or(other)',
    );
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [...(value as unknown[])] : { ...value };
  copies.set(value, copy);
  for (const [key, child] of Object.entries(copy)) put(copy, key, copyDefault(child, copies));
  return copy;
}

export function applyStep(cursor: Cursor, step: Step, problems: Problem[]): Cursor {
  switch (step.kind) {
    case 'or':
      return orValue(cursor, typeof step.value === 'object' ? copyDefault(step.value) : step.value);
    case 'coerce':
      return withOptions(cursor, { coerce: step.options });
    case 'secret':
      return withSettings(cursor, { secret: true });
    case 'exact':
      return withExact(cursor);
    case 'withMessage':
      return withMarks(cursor, { message: step.message });
    case 'split':
      return split(cursor, step.separator, problems);
    case 'text':
      return changeText(cursor, step.change);
    case 'transform':
      return transform(cursor, step.fn);
    case 'json':
      return parseJson(cursor, problems);
  }
}

function readFunctionOf(node: ChainNode): Read {
  switch (node.kind) {
    case 'step':
      return (cursor, problems) => {
        const before = problems.length;
        const changed = applyStep(cursor, node.step, problems);
        return problems.length > before ? undefined : readInner(changed, node.inner, problems);
      };
    case 'guard':
      return (cursor, problems) =>
        check(cursor, node.guard as Guard<never>, node.form, node.rules, problems);
    case 'list':
      return (cursor, problems) =>
        node.orNull && isNullish(cursor, wantItems(node.item))
          ? null
          : readListWithRules(cursor, node.item, node.rules, problems);
    case 'record':
      return (cursor, problems) =>
        node.orNull && isNullish(cursor, VALUES) ? null : readRecord(cursor, node, problems);
    case 'tuple':
      return (cursor, problems) => readTuple(cursor, node, problems);
    case 'oneOf': {
      // Worked out at the first read, since a field map may get its last fields after the chain is made.
      let tests: CannotMatch[] | undefined;
      return (cursor, problems) =>
        readOneOf(cursor, node, problems, (tests ??= node.alternatives.map(cannotMatchOf)));
    }
    case 'match':
      return (cursor, problems) => readMatch(cursor, node, problems, true);
    case 'read':
      return (cursor, problems) =>
        node.orNull ? readOrNull(cursor, node, problems) : readSpec(cursor, node.inner, problems);
    case 'convert':
      return (cursor, problems) => readConverted(cursor, node, problems);
    case 'value':
      return (cursor) => open(cursor, UNCHECKED).value;
    case 'lazy':
      return (cursor, problems) => readSpec(cursor, node.get(), problems);
  }
}

/** The spec of a node of a chain. */
export function chainSpec(node: ChainNode): Reader {
  const readNode = readFunctionOf(node);
  // A lazy source throws its issues, and so may a rule of the user's. They are gathered as a reader's are.
  function read(cursor: Cursor, problems: Problem[]): unknown {
    enterReader();
    try {
      return readNode(cursor, problems);
    } catch (thrown) {
      gatherThrown(cursor, thrown, problems);
      return undefined;
    } finally {
      leaveReader();
    }
  }
  return specOf({
    node,
    path: undefined,
    isOptional: false,
    read,
    fastPath: fastPathOfChain(node),
    // A chain acts just as its reader would, and a wrapper cannot know how a reader treats `null`.
    nullTest: PRESENCE,
    traits: () => ({ ...traitsOfNode(node), isSchema: false, keepsNull: false, hasDefault: false }),
  });
}

/** The spec of a guard that takes no rules, such as that of `duration()`. */
export function guardSpec<T>(guard: Guard<T>): Reader<T> {
  return chainSpec({ kind: 'guard', guard, form: 'plain', rules: NO_RULES }) as Reader<T>;
}
