import { cost, type Offer, roughCost, type Selection } from "./offers.js";
import type { Ranking, Step } from "./ranking.js";

/** What context keeps of the room when the hunks alone would fill it. */
const CONTEXT_SHARE = 1 / 3;
/** A form guessed to be this many times the room left is passed over without counting its tokens. */
const HOPELESS = 4;

/** Chooses forms that cost at most `room` tokens, on top of the `required` ones. */
export function select({ urgent, hunks, context }: Ranking, room: number, required: Selection): Selection {
  const basket = new Basket(required);
  const wanted = hunks.filter(({ offer }) => !required.has(offer));
  if (wanted.length > 0) {
    const hunksFit = new Basket(required).takeAll(wanted, room);
    basket.fill(urgent, room * CONTEXT_SHARE);
    if (!hunksFit) {
      const reserve = room * CONTEXT_SHARE - basket.spent;
      basket.fill(wanted, room - reserve);
      // Context is of most use beside the hunks that it explains. Naming the other files says what is missing.
      const shown = new Set(
        wanted.filter(({ offer }) => basket.chosen.has(offer)).map(({ offer }) => offer.neededBy[0]),
      );
      const explains = ({ offer: { section, neededBy } }: Step) =>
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

  private take({ offer, level }: Step, ceiling: number): boolean {
    const entryPrice = offer.within ? this.price(offer.within, 0, ceiling) : 0;
    const price = entryPrice + this.price(offer, level, ceiling);
    if (this.spent + price > ceiling) return false;
    this.spent += price;
    if (offer.within) this.chosen.set(offer.within, 0);
    this.chosen.set(offer, Math.max(level, this.chosen.get(offer) ?? 0));
    return true;
  }

  private price(offer: Offer, level: number, ceiling: number): number {
    const heldLevel = this.chosen.get(offer);
    const form = offer.forms[level];
    if (!form || (heldLevel !== undefined && heldLevel >= level)) return 0;
    const held = heldLevel === undefined ? undefined : offer.forms[heldLevel];
    const guess = roughCost(form) - (held ? roughCost(held) : 0);
    if (guess > HOPELESS * (ceiling - this.spent)) return Number.POSITIVE_INFINITY;
    return cost(form) - (held ? cost(held) : 0);
  }
}
