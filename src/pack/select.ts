import { cost, type Entry, roughCost, type Selection } from "./entries.js";
import { ExcerptPrices, isExcerpt } from "./excerpt-prices.js";
import type { Ranking, Step } from "./ranking.js";

/** What context keeps of the room when the hunks alone would fill it. */
export const CONTEXT_SHARE = 1 / 3;
/** A form guessed to be this many times the room left is passed over without counting its tokens. */
const HOPELESS = 4;

/** Chooses forms that cost at most `room` tokens, on top of the `required` ones. */
export function select({ urgent, hunks, context }: Ranking, room: number, required: Selection): Selection {
  const basket = new Basket(required);
  const wanted = hunks.filter(({ entry }) => !required.has(entry));
  if (wanted.length > 0) {
    const hunksFit = new Basket(required).takeAll(wanted, room);
    basket.fill(urgent, room * CONTEXT_SHARE);
    if (!hunksFit) {
      const reserve = room * CONTEXT_SHARE - basket.spent;
      basket.fill(wanted, room - reserve);
      // Context is of most use beside the hunks that it explains. Naming the other files says what is missing.
      const shown = new Set(
        wanted.filter(({ entry }) => basket.chosen.has(entry)).map(({ entry }) => entry.neededBy[0]),
      );
      const explains = ({ entry: { section, neededBy } }: Step) =>
        section === "files" || neededBy.length === 0 || neededBy.some((path) => shown.has(path));
      const ceiling = basket.spent + reserve;
      basket.fill(context.filter(explains), ceiling);
      basket.fill(context, ceiling);
    }
    basket.fill(wanted, room);
  }
  basket.fill(urgent, room);
  basket.fill(context, room);
  return basket.chosen;
}

class Basket {
  readonly chosen: Selection;
  spent = 0;
  private readonly excerpts = new ExcerptPrices();

  constructor(required: Selection) {
    this.chosen = new Map(required);
  }

  /** Takes each step that keeps the total within `ceiling`, and passes over the others. */
  fill(steps: Step[], ceiling: number): void {
    for (const step of steps) this.take(step, ceiling);
  }

  takeAll(steps: Step[], ceiling: number): boolean {
    return steps.every((step) => this.take(step, ceiling));
  }

  private take({ entry, level }: Step, ceiling: number): boolean {
    const listingPrice = entry.within ? this.price(entry.within, 0, ceiling) : 0;
    const price = listingPrice + this.price(entry, level, ceiling);
    if (this.spent + price > ceiling) return false;
    this.spent += price;
    if (isExcerpt(entry)) this.excerpts.add(entry);
    if (entry.within) this.chosen.set(entry.within, 0);
    this.chosen.set(entry, Math.max(level, this.chosen.get(entry) ?? 0));
    return true;
  }

  private price(entry: Entry, level: number, ceiling: number): number {
    const heldLevel = this.chosen.get(entry);
    const form = entry.forms[level];
    if (!form || (heldLevel !== undefined && heldLevel >= level)) return 0;
    if (isExcerpt(entry)) return this.excerpts.priceOf(entry);
    const held = heldLevel === undefined ? undefined : entry.forms[heldLevel];
    const guess = roughCost(form) - (held ? roughCost(held) : 0);
    if (guess > HOPELESS * (ceiling - this.spent)) return Number.POSITIVE_INFINITY;
    return cost(form) - (held ? cost(held) : 0);
  }
}
