import { hashText, shapeOf, subWords, type Token, tokenize } from "../embedding/tokens.js";

/** What two pieces of code are compared by. It depends on its own text alone, so a score never varies with the index. */
export interface Profile {
  /** The hashes of its runs of three tokens, sorted. */
  shape: Int32Array;
  /** The members, callees, types and literals that it uses: sorted hashes too, each once. */
  names: Int32Array;
  tokens: number;
  /** Its decisions, and the different callees and arithmetic operators that it uses. */
  steps: number;
  /** The words of its own name, in sorted order. */
  title: string;
}

export const NEAR_DUPLICATE = 0.85;

/** A small function that stands alone may be a helper; a small method is an accessor. */
const MIN_TOKENS = { standAlone: 20, method: 28, plainMethod: 45 };
const MIN_STEPS = 2;
const DECISION =
  /^(?:if|elif|unless|for|foreach|while|loop|switch|match|case|when|catch|except|and|or|&&|\|\||\?\?|[=!<>]==?)$/;
const OPERATOR = /^(?:[-+*/%?]|\+\+|--)$/;
const SHAPE_SHARE = 0.6;

export function profileOf(code: string, ownName: string): Profile {
  const tokens = tokensOf(code, ownName);
  const names = tokens.filter(({ kind }) => kind === "name" || kind === "string" || kind === "number");
  return {
    shape: sortedShape(tokens),
    names: Int32Array.from(new Set(names.map(({ text }) => hashText(text)))).sort(),
    tokens: tokens.length,
    steps: countSteps(tokens),
    title: subWords(ownName).sort().join(" "),
  };
}

/** A copy has another name, in its recursive calls too. */
function tokensOf(code: string, ownName: string): Token[] {
  const tokens = tokenize(code);
  tokens.forEach((token, at) => {
    if (token.text === ownName && tokens[at - 1]?.text !== ".") token.kind = "local";
  });
  return tokens;
}

function sortedShape(tokens: readonly Token[]): Int32Array {
  return new Int32Array(shapeOf(tokens)).sort();
}

/** Too little happens in it for a likeness to mean anything: an accessor, a forwarding call, a list of assignments. */
export function isTrivial({ tokens, steps }: Profile, standAlone: boolean): boolean {
  if (steps < MIN_STEPS) return true;
  if (standAlone) return tokens < MIN_TOKENS.standAlone;
  return tokens < MIN_TOKENS[steps === MIN_STEPS ? "plainMethod" : "method"];
}

/** From 0 to 1; 1 for code that differs only in local names, comments and layout. */
export function resemblance(a: Profile, b: Profile): number {
  const dice = (x: Int32Array, y: Int32Array) => (2 * shared(x, y)) / (x.length + y.length);
  const shape = dice(a.shape, b.shape) || 0;
  if (a.names.length + b.names.length === 0) return shape;
  return SHAPE_SHARE * shape + (1 - SHAPE_SHARE) * dice(a.names, b.names);
}

/**
 * The score that a match must reach. Short and plain functions are alike by chance, so they need more. Two that stand
 * alone and were given the same name need less. Two such methods need more: their interface makes them alike.
 */
export function threshold(a: Profile, b: Profile, standAlone: boolean): number {
  const shortness = Math.max(0, 1 - Math.min(a.tokens, b.tokens) / 100);
  const isPlain = Math.max(a.steps, b.steps) === MIN_STEPS;
  const needed = 0.54 + 0.13 * shortness + (isPlain ? 0.1 : 0);
  if (a.title !== b.title) return needed;
  if (!standAlone) return needed + 0.08;
  return a.title.includes(" ") ? needed - 0.1 : needed;
}

/** The share of the shape of `part`, a function called `name`, that occurs somewhere in `code`. */
export function containment(part: Profile, name: string, code: string): number {
  return shared(part.shape, sortedShape(tokensOf(code, name))) / part.shape.length;
}

function countSteps(tokens: readonly Token[]): number {
  const used = new Set<string>();
  let decisions = 0;
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text } = tokens[at] as Token;
    const next = tokens[at + 1];
    if (kind === "string" || next?.text === ":") continue;
    if (kind === "name" && next?.text === "(") used.add(text);
    else if (kind !== "name" && DECISION.test(text)) decisions++;
    // Before a type's name, a star makes a pointer.
    else if (OPERATOR.test(text) && !(text === "*" && /^[A-Z][a-z]/.test(next?.text ?? ""))) used.add(text);
  }
  return decisions + used.size;
}

/** How many items of two sorted lists can be paired. */
function shared(a: Int32Array, b: Int32Array): number {
  let pairs = 0;
  for (let inA = 0, inB = 0; inA < a.length && inB < b.length; ) {
    const ours = a[inA] as number;
    const theirs = b[inB] as number;
    if (ours === theirs) pairs++;
    if (ours <= theirs) inA++;
    if (theirs <= ours) inB++;
  }
  return pairs;
}
