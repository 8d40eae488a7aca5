/** Gives a number from 0 up to 1, as `Math.random` does. */
export type Random = () => number;

/** The Park-Miller generator. Each one that is made gives the same numbers. */
export function seededRandom(): Random {
  const modulus = 2 ** 31 - 1;
  let state = 20_310_506;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

export function pickFrom<T>(items: readonly T[], random: Random): T | undefined {
  return items[Math.floor(random() * items.length)];
}
