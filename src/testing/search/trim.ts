// Each run reads a whole payload, so a sample's lists are cut down to the items that differ.

import { mapValues } from '../../json-schema/subschemas.js';
import type { Key } from '../../utils/path.js';
import { childOf } from '../../utils/properties.js';
import { isObject, isPlainObject, kindOf } from '../../utils/type-checks.js';
import { isContainer } from './payload.js';
import { Trace } from './trace.js';

/** Lists that nothing reads are cut too, down to this depth, since the contract reads them. */
const UNREAD_DEPTH = 3;

/** What can tell two items apart: the type at each place that is read, and the keys of each object there. */
function featuresOf(value: unknown, trace: Trace | undefined, label: string): string[] {
  if (!trace) return [];
  const own = `${label} ${kindOf(value)} ${isObject(value) && !trace.isListed ? Object.keys(value).join() : ''}`;
  if (!isContainer(value)) return [own];
  const isAlike = Array.isArray(value) || trace.isListed;
  const keys = isAlike ? Object.keys(value) : [...trace.below.keys()];
  return [
    own,
    ...keys.flatMap((key) =>
      featuresOf(
        childOf(value, key),
        trace.below.get(key) ?? new Trace(),
        `${label}.${isAlike ? '' : key}`,
      ),
    ),
  ];
}

export function trimmed(value: unknown, trace: Trace | undefined, unreadDepth = 0): unknown {
  if (unreadDepth > UNREAD_DEPTH) return value;
  const trimmedChild = (child: unknown, key: Key): unknown => {
    const below = trace?.below.get(String(key));
    return trimmed(child, below, below ? 0 : unreadDepth + 1);
  };
  if (isPlainObject(value)) return mapValues(value, trimmedChild);
  if (!Array.isArray(value) || (trace && !trace.isListed && trace.below.size > 0)) return value;
  const seen = new Set<string>();
  return (value as unknown[]).flatMap((item, index) => {
    const { size } = seen;
    const below = trace && (trace.below.get(String(index)) ?? new Trace());
    for (const feature of featuresOf(item, below, '')) seen.add(feature);
    return index === 0 || seen.size > size ? [trimmedChild(item, index)] : [];
  });
}
