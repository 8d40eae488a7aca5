import { quotesHint } from '../advice.js';
import { MISSED_MAPPING } from './spaces.js';

/** Booleans in YAML 1.1, and text since 1.2. */
const OLD_BOOLEAN = /^(?:y|n|yes|no|on|off)$/i;

export function yamlHint(value: unknown, guardName: string): string | undefined {
  if (typeof value !== 'string') return quotesHint(value, guardName);
  if (guardName === 'bool' && OLD_BOOLEAN.test(value)) return 'write true or false';
  if (guardName === 'object' && MISSED_MAPPING.test(value)) {
    return 'a no-break space after the key makes it text';
  }
  return undefined;
}
