// Database rows, all strings, mapped to value objects that keep their own rules.
import { Extractor, the } from 'typed-extractor';

class Quantity {
  private constructor(readonly count: number) {}

  static readonly of = (count: number): Quantity => {
    if (count <= 0) throw new RangeError('A quantity must be above zero');
    return new Quantity(count);
  };
}

class Order {
  constructor(
    readonly ordered: Quantity,
    readonly deliveries: readonly Quantity[],
    readonly cancelledAt: Date | null,
  ) {}

  get open(): number {
    const delivered = this.deliveries.reduce((sum, { count }) => sum + count, 0);
    return Math.max(0, this.ordered.count - delivered);
  }
}

function report(order: object, deliveries: object[]): string {
  const result = Extractor.for({ order, deliveries }, { coerce: true }).safeRead({
    order: {
      ordered: the.convert('int', Quantity.of),
      // Without present(), a misspelt column would read as NULL.
      cancelled_at: (e) => e.present().dateOrNull(),
    },
    deliveries: [(row) => row.get('quantity').convert('int', Quantity.of)],
  });
  if (!result.ok) return result.error.message;
  const { ordered, cancelled_at } = result.value.order;
  return `open: ${new Order(ordered, result.value.deliveries, cancelled_at).open}`;
}

const order = { ordered: '10', cancelled_at: null };
console.log(report(order, [{ quantity: '3' }, { quantity: '4' }]));
console.log(report(order, [{ quantity: '12' }]));
console.log(report(order, [{ quantity: '3' }, { quantity: '0' }]));
console.log(report({ ordered: '10', canceled_at: null }, []));
