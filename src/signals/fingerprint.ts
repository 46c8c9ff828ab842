import type { SourceFile } from "../resolve/sources/source-file.js";
import type { FactStreams } from "../store/facts-codec.js";
import { type ExprId, mapOperands } from "../syntax/expr.js";
import type { Definition, Reference } from "../syntax/facts.js";

/** Past this depth two expressions count as equal, so that a long chain of variables cannot overflow the stack. */
const MAX_DEPTH = 200;
const CUT_OFF = -1;

/**
 * Hashes the expressions of one version of a file so that equal ones, with equal declarations and guards behind them,
 * get equal numbers. It reads no other file, so it tells cheaply which unchanged lines an edit reaches.
 */
export class Fingerprints {
  /** It looks at every reference once, and they need not stay in memory for that. */
  private readonly streams: FactStreams;
  private readonly known: Int32Array;
  private depth = 0;

  constructor(private readonly file: SourceFile) {
    this.streams = file.facts.streams.passingCopy();
    this.known = new Int32Array(this.streams.expressions.count);
  }

  /** Copies of the file's, in the same order. */
  get references(): Reference[] {
    return this.streams.references.all;
  }

  of({ value, use, caught, awaited, errorStoredIn }: Reference): number {
    const marks = (caught ? 1 : 0) + (awaited ? 2 : 0) + (errorStoredIn === undefined ? 4 : 0);
    return mix(mix(this.numberOf(value), use), marks);
  }

  private readonly numberOf = (id: ExprId): number => {
    const seen = this.known[id];
    if (seen || this.depth > MAX_DEPTH) return seen || CUT_OFF;
    this.known[id] = CUT_OFF;
    this.depth++;
    const number = this.hash(id) || 1;
    this.depth--;
    this.known[id] = number;
    return number;
  };

  private hash(id: ExprId): number {
    const expr = this.streams.expressions.at(id);
    switch (expr[0]) {
      case "definition": {
        const { name, kind, type = 0, value = 0, parameters } = this.file.facts.definitions[expr[1]] as Definition;
        return parameters ? mix(0, name) : mix(mix(mix(mix(1, kind), name), this.numberOf(type)), this.numberOf(value));
      }
      case "free":
        return mix(2, expr[1]);
      case "this":
      case "super":
        return mix(3, expr[0]);
      default:
        return mix(4, mapOperands(expr, this.numberOf));
    }
  }
}

/** Adds a number, a text or a list of those to a hash. */
function mix(hash: number, part: unknown): number {
  if (typeof part === "number") {
    const product = Math.imul(hash ^ Math.imul(part, 0xcc9e2d51), 0x9e3779b1);
    return ((product ^ (product >>> 15)) + 1) | 0;
  }
  let mixed = hash;
  if (typeof part === "string") {
    for (let at = 0; at < part.length; at++) mixed = Math.imul(mixed ^ part.charCodeAt(at), 0x01000193);
    return mix(mixed, part.length);
  }
  const items = (part ?? []) as unknown[];
  for (let at = 0; at < items.length; at++) mixed = mix(mixed, items[at]);
  return mix(mixed, ~items.length);
}
