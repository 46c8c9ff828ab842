import { type Condition, type Finding, PROVES_NOTHING } from "./conditions.js";
import { BUILTIN, type ExprId, UNKNOWN } from "./expr.js";
import type { ExpressionTable } from "./expression-table.js";
import type { Exit, Reference } from "./facts.js";
import { Flags, MAX_PROBES } from "./flags.js";

/** What is known of an access path such as `user.email`, newest first. */
interface Knowledge {
  path: string;
  narrow: (value: ExprId) => ExprId;
  /** A test adds to what was known; an assignment replaces it; a merge is an assignment on some of the ways here. */
  source: "test" | "assignment" | "merge" | "call" | "flag";
  older: Knowledge | undefined;
}

interface Outcome {
  known: Knowledge | undefined;
  exit: Exit | undefined;
  lastCall: ExprId | undefined;
}

/** How far back a lookup goes, which keeps a function of thousands of statements linear. */
const MAX_LOOKBACK = 300;
/** Each read repeats what is known of its path, so a variable that many branches assign needs a bound of its own. */
const MAX_STEPS = 12;

/**
 * Follows tests, assignments and exits through a function, so that a guarded value reads as not null.
 * Where control flow is too tangled to follow, it errs towards "guarded": a false alarm costs more than a miss.
 */
export class Flow {
  private known: Knowledge | undefined;
  private exited: Exit | undefined;
  private lastCall: ExprId | undefined;
  private readonly paths = new Map<ExprId, string>();
  private readonly everNarrowed = new Set<string>();
  private readonly conditions = new Map<ExprId | string, Condition>();
  readonly flags = new Flags(this.paths);
  /** What the innermost test around this code has found. */
  private assumed: Finding[] = [];

  constructor(
    private readonly table: ExpressionTable,
    private readonly referenceOf: (value: ExprId) => Reference | undefined,
  ) {}

  /** Reads `value` through the access path `step`, or `step` on from the path of `base`, with what is known of it. */
  read(value: ExprId, step: string, base?: ExprId): ExprId {
    const prefix = base === undefined ? "" : this.paths.get(base);
    if (base !== undefined) this.flags.add(value, this.flags.behind(base));
    if (prefix === undefined) return value;
    const path = prefix + step;
    const narrowed = this.everNarrowed.has(path) ? this.narrow(value, path) : value;
    this.paths.set(narrowed, path);
    if (narrowed !== value) this.flags.add(narrowed, this.flags.behind(value));
    return narrowed;
  }

  /** Lets `wrapper`, such as a cast, be tested in place of `value`. */
  alias(wrapper: ExprId, value: ExprId): ExprId {
    const path = this.paths.get(value);
    if (path !== undefined) this.paths.set(wrapper, path);
    this.flags.add(wrapper, this.flags.behind(value));
    return wrapper;
  }

  /** Notes that a test decides what `result` is, as in a ternary. */
  dependsOn<T extends ExprId | string>(result: T, { whenTrue, whenFalse }: Condition): T {
    this.flags.add(result, subjectsOf([...whenTrue, ...whenFalse]));
    return result;
  }

  /** What testing `value` proves; for a plain value, that it is present. */
  conditionOf(value: ExprId): Condition {
    const named = this.conditions.get(this.paths.get(value) ?? "");
    const exact = this.conditions.get(value) ?? {
      whenTrue: [{ subject: value }, ...(named?.whenTrue ?? [])],
      whenFalse: named?.whenFalse ?? [],
    };
    const probed = this.flags.behind(value).map(behindFlag);
    if (probed.length === 0) return exact;
    return { whenTrue: [...exact.whenTrue, ...probed], whenFalse: [...exact.whenFalse, ...probed] };
  }

  /** A boolean expression that proves `condition`. Without `value`, a new one is made. */
  test(condition: Condition, value: ExprId = this.table.add(["builtin"])): ExprId {
    if (value > BUILTIN) this.conditions.set(value, condition);
    return value;
  }

  assume(findings: Finding[]): void {
    if (findings.length === 0) return;
    for (const { subject, type, presumed, viaFlag } of [...findings.flatMap(this.suggestedBy), ...findings]) {
      const narrow = presumed ? this.presumedNonNull : this.nonNull;
      let path = this.paths.get(subject);
      if (path !== undefined && type !== undefined) {
        this.learn(path, "test", (value) => this.table.add(["narrowed", value, type]));
      }
      // `a?.b` being present proves `a` to be.
      for (; path; path = path.slice(0, Math.max(0, path.lastIndexOf("."))))
        this.learn(path, viaFlag ? "flag" : "test", narrow);
    }
  }

  /** `target`, as returned by `read`, now holds `value`. */
  assign(target: ExprId, value: ExprId): void {
    const path = this.paths.get(target);
    if (path === undefined) return;
    this.learn(path, "assignment", (declared) => this.table.add(["assigned", declared, value]));
    // Other code may assign it too, so what the value proves is only presumed.
    this.dependsOn(path, this.conditions.get(value) ?? PROVES_NOTHING);
    this.noteFlag(path, value);
  }

  /** A variable with no declared type now holds `value`, whatever it held before. */
  rebind(name: string, value: ExprId): void {
    this.declare(name, value);
    this.learn(name, "assignment", () => this.table.add(["assigned", UNKNOWN, value]));
  }

  /** A new variable hides what was known under its name. Testing it proves what its `value` proves. */
  declare(name: string, value?: ExprId): void {
    if (this.everNarrowed.has(name)) this.learn(name, "assignment", (declared) => declared);
    const proves = value !== undefined && (this.conditions.has(value) || this.paths.has(value));
    if (proves) this.conditions.set(name, this.conditionOf(value));
    else this.conditions.delete(name);
    this.flags.forget(name);
    if (value !== undefined) this.noteFlag(name, value);
  }

  /** A call that is a statement of its own may assert its arguments, or never return. */
  callStatement(call: ExprId, args: ExprId[]): void {
    this.lastCall = call;
    for (const argument of args) {
      for (const { subject } of this.conditionOf(argument).whenTrue) this.learnChecked(this.paths.get(subject), call);
    }
  }

  exit(kind: Exit): void {
    this.exited ??= kind;
  }

  /** Reads both arms of an `if` or a ternary, then keeps what holds on every arm that carries on. */
  branch(condition: Condition, whenTrue: () => void, whenFalse?: () => void): void {
    const yes = this.arm(condition.whenTrue, whenTrue);
    const no = this.arm(condition.whenFalse, whenFalse);
    this.markExit(yes, condition.whenTrue, condition.whenFalse);
    this.markExit(no, condition.whenFalse, condition.whenTrue);
    this.join([yes, no]);
    if (yes.lastCall !== undefined) this.checkAll(condition.whenFalse, yes.lastCall);
    if (no.lastCall !== undefined) this.checkAll(condition.whenTrue, no.lastCall);
  }

  /** Reads the arms of a `switch` or a `try`, exactly one of which runs to its end. */
  alternatives(arms: (() => void)[]): void {
    const outcomes = arms.map((read) => this.arm([], read));
    // A `break` lands after the arms.
    this.join(outcomes.map((outcome) => (outcome.exit === "skip" ? { ...outcome, exit: undefined } : outcome)));
  }

  /** Reads a `try` and its `finally`, which can be reached before any assignment in the `try`. */
  finally(readTry: () => void, readFinally: () => void): void {
    const before = this.known;
    readTry();
    const assigned = this.learnedSince(before, this.known).filter(isAssignment);
    let start = this.known;
    const outcome = this.arm([], () => {
      for (const path of new Set(assigned.map(({ path }) => path)))
        this.learn(path, "test", (value) => this.table.union([value, UNKNOWN]));
      start = this.known;
      readFinally();
    });
    for (const { path, source, narrow } of this.learnedSince(start, outcome.known).reverse())
      this.learn(path, source, narrow);
    this.exited = outcome.exit ?? this.exited;
  }

  /** Reads code that may not run, such as a loop's body or the right side of `&&`. */
  maybe<T>(findings: Finding[], read: () => T): T {
    let result: T | undefined;
    const outcome = this.arm(findings, () => {
      result = read();
    });
    this.join([{ ...outcome, exit: undefined }, this.arm([])]);
    return result as T;
  }

  /** Reads a function's body, which proves nothing about the code after it. Says how the body always ends, if it does. */
  isolated(read: () => void): Exit | undefined {
    return this.arm([], read).exit;
  }

  private readonly nonNull = (value: ExprId): ExprId => this.table.add(["nonNull", value]);

  private readonly presumedNonNull = (value: ExprId): ExprId => this.table.add(["presumed", value]);

  /** What finding out about a flag, as in `count > 0` or `kind === "file"`, suggests of the values behind it. */
  private readonly suggestedBy = ({ subject, presumed }: Finding): Finding[] => {
    const named = this.conditions.get(this.paths.get(subject) ?? "") ?? this.conditions.get(subject) ?? PROVES_NOTHING;
    const suggested = presumed ? [...named.whenTrue, ...named.whenFalse] : named.whenTrue;
    return [...subjectsOf(suggested), ...this.flags.behind(subject)].slice(0, MAX_PROBES).map(behindFlag);
  };

  /** A constant that is assigned under a test, as in `if (user) found = true`, stands for that test. */
  private noteFlag(path: string, value: ExprId): void {
    this.flags.add(path, [...(this.referenceOf(value) ? [] : subjectsOf(this.assumed)), ...this.flags.behind(value)]);
  }

  private learn(path: string, source: Knowledge["source"], narrow: Knowledge["narrow"]): void {
    this.everNarrowed.add(path);
    this.known = { path, narrow, source, older: this.known };
  }

  private learnChecked(path: string | undefined, call: ExprId): void {
    if (path !== undefined) this.learn(path, "call", (value) => this.table.add(["checked", value, call]));
  }

  private checkAll(findings: Finding[], call: ExprId): void {
    for (const { subject } of findings) this.learnChecked(this.paths.get(subject), call);
  }

  private narrow(value: ExprId, path: string): ExprId {
    const steps: Knowledge[] = [];
    let entry = this.known;
    for (let looked = 0; entry && looked < MAX_LOOKBACK; looked++, entry = entry.older) {
      if (entry.path !== path) continue;
      const { narrow, source } = entry;
      const addsNothing = steps.some((step) => step.narrow === narrow) || (source === "call" && steps.length >= 3);
      if (!addsNothing) steps.push(entry);
      if (source === "assignment") return after(steps, value);
      if (steps.length === MAX_STEPS) break;
    }
    return after(steps, entry ? this.nonNull(value) : value);
  }

  private arm(findings: Finding[], read?: () => void): Outcome {
    const { known, exited, lastCall, assumed } = this;
    this.assumed = findings;
    this.exited = this.lastCall = undefined;
    this.assume(findings);
    read?.();
    const outcome = { known: this.known, exit: this.exited, lastCall: this.lastCall };
    this.known = known;
    this.exited = exited;
    this.lastCall = lastCall;
    this.assumed = assumed;
    return outcome;
  }

  private markExit({ exit }: Outcome, present: Finding[], missing: Finding[]): void {
    if (!exit) return;
    for (const finding of [...present, ...missing]) {
      if (finding.viaFlag) continue;
      const reference = this.referenceOf(finding.subject);
      if (reference?.use !== "tested") continue;
      reference.exit = exit;
      if (missing.includes(finding)) reference.use = "guard";
    }
  }

  private join(outcomes: Outcome[]): void {
    const continuing = outcomes.filter((outcome) => !outcome.exit);
    const [first] = continuing;
    if (!first) this.exited ??= outcomes[0]?.exit;
    else if (continuing.length === 1) this.known = first.known;
    else this.merge(continuing.map((outcome) => this.learnedSince(this.known, outcome.known)));
  }

  /** A path stays guarded when every arm tested it, or any arm assigned it. */
  private merge(arms: Knowledge[][]): void {
    const all = arms.flat();
    if (all.length === 0) return;
    const testedIn = arms.map((arm) => new Set(arm.filter(({ source }) => source === "test").map(({ path }) => path)));
    const provenIn = arms.map(
      (arm) => new Set(arm.filter(({ narrow }) => narrow === this.nonNull).map(({ path }) => path)),
    );
    const merged = new Set<string>();
    const assigned = new Set(all.filter(isAssignment).map(({ path }) => path));
    for (const { path } of all) {
      if (merged.has(path)) continue;
      if (assigned.has(path)) {
        const byArm = arms.map((arm) => sinceAssignment(arm, path));
        const either = (value: ExprId) => this.table.union(byArm.map((steps) => after(steps, value)));
        // Which arm ran is often known to later code. But after `if (!a) a = f()`, it is all up to `f`.
        const isFallback = byArm.length === 2 && byArm.some((steps) => steps[0]?.narrow === this.nonNull);
        const mayBeAsserted = all.some((step) => step.path === path && step.source === "call");
        const isExact = isFallback && !mayBeAsserted && byArm.every((steps) => steps.length > 0);
        this.learn(path, "merge", isExact ? either : (value) => this.nonNull(either(value)));
      } else if (testedIn.every((tested) => tested.has(path))) {
        this.learn(path, "test", provenIn.every((proven) => proven.has(path)) ? this.nonNull : this.presumedNonNull);
      } else continue;
      merged.add(path);
    }
  }

  private learnedSince(before: Knowledge | undefined, now: Knowledge | undefined): Knowledge[] {
    const learned: Knowledge[] = [];
    for (let entry = now; entry && entry !== before; entry = entry.older) learned.push(entry);
    return learned;
  }
}

function isAssignment({ source }: Knowledge): boolean {
  return source === "assignment" || source === "merge";
}

function behindFlag(subject: ExprId): Finding {
  return { subject, presumed: true, viaFlag: true };
}

function subjectsOf(findings: Finding[]): ExprId[] {
  return findings.map(({ subject }) => subject);
}

/** What an arm learned of a path from its last assignment on, newest first. */
function sinceAssignment(arm: Knowledge[], path: string): Knowledge[] {
  const steps = arm
    .filter((step) => step.path === path && step.source !== "call" && step.source !== "flag")
    .slice(0, MAX_STEPS);
  return steps.slice(0, steps.findIndex(({ source }) => source === "assignment") + 1 || undefined);
}

function after(steps: Knowledge[], value: ExprId): ExprId {
  return steps.reduceRight((inner, step) => step.narrow(inner), value);
}
