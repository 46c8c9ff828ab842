import { hashText, shapeOf, type Token, tokenize } from "./tokens.js";

/** What two pieces of code are compared by. It depends on its own text alone, so a score never varies with the index. */
export interface Profile {
  /** How often each run of three tokens occurs. */
  shape: Map<number, number>;
  /** The members, callees, types and literals that it uses. */
  names: Map<number, number>;
  /** Too little happens in it for a likeness to mean anything: an accessor, a forwarding call, a list of assignments. */
  trivial: boolean;
}

export const NEAR_DUPLICATE = 0.85;

const MIN_TOKENS = 24;
const MIN_STEPS = 3;
/** Decisions and arithmetic. With calls, these are a function's steps. */
const STEP =
  /^(?:if|elif|unless|for|foreach|while|loop|switch|match|case|when|catch|except|and|or|&&|\|\||\?\?|[-+*/%?]|[=!<>]==?)$/;
const SHAPE_SHARE = 0.6;

export function profileOf(code: string, ownName: string): Profile {
  const tokens = tokenize(code);
  // A copy has another name, in its recursive calls too.
  for (const [at, token] of tokens.entries()) {
    if (token.text === ownName && tokens[at - 1]?.text !== ".") token.kind = "local";
  }
  const named = tokens.filter(({ kind }) => kind === "name" || kind === "string" || kind === "number");
  return {
    shape: countOf(shapeOf(tokens)),
    names: new Map(named.map(({ text }) => [hashText(text), 1])),
    trivial: tokens.length < MIN_TOKENS || countSteps(tokens) < MIN_STEPS,
  };
}

/** From 0 to 1; 1 for code that differs only in local names, comments and layout. */
export function resemblance(a: Profile, b: Profile): number {
  const dice = (x: Map<number, number>, y: Map<number, number>) => (2 * shared(x, y)) / (total(x) + total(y));
  const shape = dice(a.shape, b.shape) || 0;
  if (a.names.size + b.names.size === 0) return shape;
  return SHAPE_SHARE * shape + (1 - SHAPE_SHARE) * dice(a.names, b.names);
}

/** The score that a match must reach. Short functions are alike by chance more often, so they need more. */
export function threshold(a: Profile, b: Profile): number {
  const size = Math.min(total(a.shape), total(b.shape));
  return 0.56 + 0.14 * Math.max(0, 1 - size / 100);
}

/** The share of the shape of `part` that occurs somewhere in `whole`. */
export function containment(part: Profile, whole: Profile): number {
  return shared(part.shape, whole.shape) / total(part.shape);
}

function countSteps(tokens: readonly Token[]): number {
  const callees = new Set<string>();
  let steps = 0;
  for (const [at, { kind, text }] of tokens.entries()) {
    if (kind === "name" && tokens[at + 1]?.text === "(") callees.add(text);
    else if ((kind === "keyword" || kind === "symbol") && STEP.test(text) && tokens[at + 1]?.text !== ":") steps++;
  }
  return steps + callees.size;
}

function countOf(features: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const feature of features) counts.set(feature, (counts.get(feature) ?? 0) + 1);
  return counts;
}

function shared(a: Map<number, number>, b: Map<number, number>): number {
  let sum = 0;
  for (const [feature, count] of a) sum += Math.min(count, b.get(feature) ?? 0);
  return sum;
}

function total(counts: Map<number, number>): number {
  let sum = 0;
  for (const count of counts.values()) sum += count;
  return sum;
}
