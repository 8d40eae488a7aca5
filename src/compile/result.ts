export interface ResultField {
  /** The code for its value. */
  readonly result: string;
  readonly name: string;
  readonly isOptional: boolean;
}

function literalOf(fields: readonly ResultField[]): string {
  const properties = fields.map(({ result, name }) => {
    const key = JSON.stringify(name);
    // Only as a computed key is `__proto__` a property in a literal.
    return `${name === '__proto__' ? `[${key}]` : key}: ${result}`;
  });
  return `{ ${properties.join(', ')} }`;
}

function addition({ result, name }: ResultField, target: string): string {
  const key = JSON.stringify(name);
  return `if (${result} !== LEFT_OUT) {
    if (${key} in Object.prototype) put(${target}, ${key}, ${result}); else ${target}[${key}] = ${result};
  }`;
}

/** Code that builds a field map's result, in the map's order. A literal is fastest, where one will do. */
export function resultOf(fields: readonly ResultField[], target: string): string {
  const whole = `${target} = ${literalOf(fields)};`;
  const first = fields.findIndex(({ isOptional }) => isOptional);
  if (first < 0) return whole;
  const areThere = fields
    .filter(({ isOptional }) => isOptional)
    .map(({ result }) => `${result} !== LEFT_OUT`);
  const additions = fields.slice(first).map((one) => addition(one, target));
  return `if (${areThere.join(' && ')}) { ${whole} }
    else { ${target} = ${literalOf(fields.slice(0, first))}; ${additions.join('\n')} }`;
}
