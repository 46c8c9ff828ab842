import { unique } from "../support/collections.js";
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
  private readonly probes = new Map<Flag, readonly ExprId[]>();

  constructor(private readonly paths: ReadonlyMap<ExprId, string>) {}

  /** Notes that the code allows for `value` being missing. */
  probe(value: ExprId): void {
    if (this.paths.has(value)) this.probed.push(value);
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
    return this.probes.get(value) ?? this.probes.get(this.paths.get(value) ?? "") ?? NONE;
  }

  add(flag: Flag, subjects: readonly ExprId[]): void {
    // Every constant shares one of the first ids.
    if (subjects.length === 0 || (typeof flag === "number" && flag <= BUILTIN)) return;
    this.probes.set(flag, unique([...(this.probes.get(flag) ?? []), ...subjects]).slice(-MAX_PROBES));
  }

  forget(variable: string): void {
    this.probes.delete(variable);
  }
}
