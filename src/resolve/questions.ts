/** How many steps one question may take. */
export const MAX_STEPS = 20_000;
/** A question that nests deeper is answered from its far end, so that the stack cannot overflow. */
const MAX_DEPTH = 160;

/** Thrown to unwind a question, and stored in place of its answer. It is no Error, since a stack would only cost time. */
const GIVEN_UP = Symbol("given up");
const TOO_DEEP = Symbol("too deep");

/** A question, or a part of one. */
interface Step {
  known: Map<unknown, unknown>;
  key: unknown;
  unknown: unknown;
  compute(): unknown;
  /** How many steps had been taken when it began. */
  start: number;
}

/**
 * Remembers answers, stops cycles and counts steps. A question that runs out of steps is given up as a whole:
 * an answer that was put together from cut-off parts would look like a fact, and might be wrong.
 */
export class Questions {
  private steps = 0;
  /** What is under way, outermost first. A throw is caught only at the top: each handler on its way would take long. */
  private readonly open: Step[] = [];

  constructor(private readonly onGivingUp: () => void) {}

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  /** The answer under `key`. It is `unknown` for a question that leads back to itself, or that takes too many steps. */
  answer<K, T>(known: Map<K, T>, key: K, unknown: T, compute: () => T): T {
    const remembered = known.get(key);
    if (remembered !== GIVEN_UP && (remembered !== undefined || known.has(key))) return remembered as T;
    const step = { known, key, unknown, compute, start: 0 };
    return (this.open.length > 0 ? this.take(step) : this.fromTheTop(step)) as T;
  }

  /** Asks a question, and before it those that it went too deep to finish. */
  private fromTheTop(question: Step): unknown {
    this.steps = 0;
    const waiting = [question];
    let answer: unknown;
    for (let step = waiting.pop(); step; step = waiting.pop()) {
      try {
        answer = this.take(step);
      } catch (thrown) {
        const unfinished = this.unwind(thrown === GIVEN_UP);
        if (thrown === GIVEN_UP) return this.giveUp(question);
        if (thrown !== TOO_DEEP) throw thrown;
        waiting.push(...unfinished);
      }
    }
    return answer;
  }

  private take(step: Step): unknown {
    const { known, key } = step;
    step.start = ++this.steps;
    const remembered = known.get(key);
    if (step.start > MAX_STEPS || remembered === GIVEN_UP) throw GIVEN_UP;
    if (remembered !== undefined || known.has(key)) return remembered;
    if (this.open.length >= MAX_DEPTH) throw TOO_DEEP;
    known.set(key, step.unknown);
    this.open.push(step);
    const answer = step.compute();
    this.open.pop();
    known.set(key, answer);
    return answer;
  }

  /** Forgets the steps that were under way, and gives them. */
  private unwind(isGivenUp: boolean): Step[] {
    const unfinished = this.open.splice(0);
    for (const { known, key, start } of unfinished) {
      // The part that took most of the steps is not tried again for the next question that needs it.
      if (isGivenUp && this.steps - start > MAX_STEPS / 2) known.set(key, GIVEN_UP);
      else known.delete(key);
    }
    return unfinished;
  }

  private giveUp({ known, key, unknown }: Step): unknown {
    known.set(key, GIVEN_UP);
    this.onGivingUp();
    return unknown;
  }
}
