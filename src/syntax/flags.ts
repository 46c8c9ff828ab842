import { BUILTIN, type ExprId } from "./expr.js";

/** How many of the values behind one flag are remembered. */
export const MAX_PROBES = 8;
const NONE: readonly ExprId[] = [];

/** A value, or a variable by its access path. */
type Flag = ExprId | string;

/**
 * Which values were probed, by a test or a `?.`, in computing a flag, a count or the like.
 * Testing the flag may then be a test of them: `fits` in `const fits = keys.every((key) => old?.[key])`.
 */
export class Flags {
  /** In source order. */
  private readonly probed: ExprId[] = [];
  private readonly ofValues: (readonly ExprId[] | undefined)[] = [];
  private readonly ofPaths = new Map<string, readonly ExprId[]>();

  constructor(private readonly paths: readonly (string | undefined)[]) {}

  /** Notes that the code allows for `value` being missing. */
  probe(value: ExprId): void {
    if (this.paths[value] !== undefined) this.probed.push(value);
  }

  /** Reads what a flag is computed from, such as a call's arguments with their callbacks, or a function's body. */
  computing<T>(flag: Flag, read: () => T): T {
    const { length } = this.probed;
    const answer = read();
    if (this.probed.length > length)
      this.add(flag, this.probed.slice(Math.max(length, this.probed.length - MAX_PROBES)));
    return answer;
  }

  behind(value: ExprId): readonly ExprId[] {
    return this.ofValues[value] ?? this.ofPaths.get(this.paths[value] ?? "") ?? NONE;
  }

  add(flag: Flag, subjects: readonly ExprId[]): void {
    if (subjects.length === 0) return;
    if (typeof flag === "string") this.ofPaths.set(flag, latest(this.ofPaths.get(flag), subjects));
    // Every constant shares one of the first ids.
    else if (flag > BUILTIN) this.ofValues[flag] = latest(this.ofValues[flag], subjects);
  }

  forget(variable: string): void {
    this.ofPaths.delete(variable);
  }
}

function latest(earlier = NONE, subjects: readonly ExprId[]): readonly ExprId[] {
  return earlier
    .concat(subjects)
    .filter((subject, at, all) => all.indexOf(subject) === at)
    .slice(-MAX_PROBES);
}
