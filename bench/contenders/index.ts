import type { Contender } from '../inputs.js';

/** Loaded on demand, so that each process holds one library. */
export const CONTENDERS = {
  'fluent chain': async () => (await import('./fluent.js')).fluent,
  read: async () => (await import('./specs.js')).read,
  compile: async () => (await import('./specs.js')).compiled,
  Valibot: async () => (await import('./valibot.js')).valibot,
  Zod: async () => (await import('./zod.js')).zod('default'),
  'Zod jitless': async () => (await import('./zod.js')).zod('jitless'),
  'z.compile': async () => (await import('./zod.js')).zod('compiled'),
  ArkType: async () => (await import('./arktype.js')).arktype,
  'by hand': async () => (await import('./by-hand.js')).byHand,
  fromJson: async () => (await import('./json.js')).ours,
  'JSON.parse': async () => (await import('./json.js')).native,
} satisfies Record<string, () => Promise<Contender>>;

export type Name = keyof typeof CONTENDERS;
