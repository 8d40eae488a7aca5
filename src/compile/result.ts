/** A field whose result is in the variable `r` with this id. */
interface Field {
  readonly id: number;
  readonly name: string;
  readonly isOptional: boolean;
}

function literalOf(fields: readonly Field[]): string {
  const properties = fields.map(({ id, name }) => {
    const key = JSON.stringify(name);
    // Only as a computed key is `__proto__` a property in a literal.
    return `${name === '__proto__' ? `[${key}]` : key}: r${id}`;
  });
  return `{ ${properties.join(', ')} }`;
}

function addition({ id, name }: Field, target: string): string {
  const key = JSON.stringify(name);
  return `if (r${id} !== LEFT_OUT) {
    if (${key} in Object.prototype) put(${target}, ${key}, r${id}); else ${target}[${key}] = r${id};
  }`;
}

/** Code that builds a field map's result, in the map's order. A literal is fastest, where one will do. */
export function resultOf(fields: readonly Field[], target: string): string {
  const whole = `${target} = ${literalOf(fields)};`;
  const first = fields.findIndex(({ isOptional }) => isOptional);
  if (first < 0) return whole;
  const areThere = fields
    .filter(({ isOptional }) => isOptional)
    .map(({ id }) => `r${id} !== LEFT_OUT`);
  const additions = fields.slice(first).map((one) => addition(one, target));
  return `if (${areThere.join(' && ')}) { ${whole} }
    else { ${target} = ${literalOf(fields.slice(0, first))}; ${additions.join('\n')} }`;
}
