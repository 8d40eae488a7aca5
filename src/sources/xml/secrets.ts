// Secrets are detected by key name, but a path through `#innerText` or `#children` does not include
// names like `password`. This file looks those names up.

import { cursorsFromRoot } from '../../core/access-path.js';
import type { Cursor } from '../../core/types.js';
import { collectSecrets } from '../../errors/secrets/collect.js';
import { looksSecret } from '../../errors/secrets/detect.js';
import { childrenAt, narrowToPrimary } from './content.js';
import type { XmlDocument } from './document.js';
import type { Children } from './dom.js';

/** In an Apple plist, a value is named by the `<key>` before it. */
function isSecretChild({ names, values }: Children, index: number): boolean {
  return (
    looksSecret(names[index]) || (names[index - 1] === 'key' && looksSecret(values[index - 1]))
  );
}

function leadsToSecret(document: XmlDocument, step: Cursor, next: Cursor | undefined): boolean {
  const { key, parent, marks } = step;
  if (!parent || (key !== '#innerText' && key !== '#children')) return false;
  const owner = narrowToPrimary(document, parent);
  if (key === '#innerText') return collectSecrets([owner.value], false).size > 0;
  const children = childrenAt(document, owner);
  if (typeof next?.key === 'number' && !marks?.reshaped) return isSecretChild(children, next.key);
  // For the whole list, or a reordered one, any secret item makes it secret.
  return children.names.some((_, index) => isSecretChild(children, index));
}

export function isSecretContent(document: XmlDocument, cursor: Cursor): boolean {
  const chain = cursorsFromRoot(cursor);
  return chain.some((step, depth) => leadsToSecret(document, step, chain[depth + 1]));
}
