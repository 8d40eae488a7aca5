import { withSettings } from '../core/cursor.js';
import type { Cursor, ReadEvent, Watcher } from '../core/types.js';
import { rethrowIfLimit } from '../errors/gather.js';
import type { Problem } from '../errors/problem.js';
import { collectSecrets } from '../errors/secrets/collect.js';
import { isSecret } from '../errors/secrets/detect.js';
import { redactMessage, secretsAt } from '../errors/secrets/redact.js';
import type { NodeOf } from './node.js';
import { readSpec } from './read.js';
import type { Spec } from './types.js';

/** Collects the values that a read takes from a secret place. */
class SecretWatcher implements Watcher {
  readonly values: unknown[] = [];

  note(event: ReadEvent): void {
    if (event.kind !== 'used' || !isSecret(event.answer)) return;
    this.values.push(event.answer.value, event.result);
  }

  checkpoint(): () => void {
    return () => undefined;
  }
}

/** A result does not tell which of its parts came from `secret()`, so the value is read once more to see. */
function secretsReadBy(cursor: Cursor, spec: Spec): Set<string> {
  const watcher = new SecretWatcher();
  const isRereading = cursor.context.settings.watcher instanceof SecretWatcher;
  if (!isRereading && typeof spec !== 'string') {
    readSpec(withSettings(cursor, { watcher }), spec, []);
  }
  return collectSecrets(watcher.values, true);
}

export function readConverted(
  cursor: Cursor,
  { inner, convert }: NodeOf<'convert'>,
  problems: Problem[],
): unknown {
  const before = problems.length;
  const value = readSpec(cursor, inner, problems);
  if (problems.length > before) return undefined;
  try {
    return convert(value as never);
  } catch (cause) {
    rethrowIfLimit(cursor, cause);
    const text = (cause as { message?: unknown } | undefined)?.message ?? cause;
    const [inValue, inSpec] = [secretsAt(cursor, value), secretsReadBy(cursor, inner)];
    const message =
      typeof text === 'string'
        ? redactMessage(text, (shown) => [...inValue(shown), ...inSpec])
        : 'invalid';
    problems.push({ cursor, code: 'custom', message, hasExternalMessage: true, cause });
    return undefined;
  }
}
