import { getOrCreate } from "../../support/collections.js";

/**
 * "local" is a bare lower-case name, which a copy may rename at will; "name" is a member, a callee or a type,
 * which it may not. One reading serves every language, so any piece of text can be compared without its tree.
 */
export type TokenKind = "local" | "name" | "keyword" | "string" | "number" | "symbol";

export interface Token {
  kind: TokenKind;
  text: string;
}

const KEYWORDS = new Set(
  `and as async await begin break case catch chan class const continue def default defer del delete do elif else elsif
  end ensure enum except export extends false False final finally fn for foreach from fun func function go guard if impl
  implements import in instanceof interface internal is lambda let loop match mut new nil None not null nullptr of or
  override pass private protected pub public raise range readonly rescue return select self static struct super switch
  this throw throws trait true True try typeof undefined unless val var void when where while with yield`.split(/\s+/),
);

const COMMENT = String.raw`(?<![:\\])//.*|/\*[^]*?(?:\*/|$)|#(?:[ #\t].*|(?=\n))|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)`;
const WORD = String.raw`[A-Za-z_$\u00c0-\uffff][\w$\u00c0-\uffff]*`;
/**
 * Only a quote that ends its line opens a string of several, so a stray one spoils little. A quote straight after
 * `&` or `<` starts a lifetime. A template's words are read as code.
 */
const STRING = String.raw`"\\?\n[^\0]*?(?<!\\)"(?=#*[ \t]*(?:[,;)\n]|$))|"(?:[^"\\\n]|\\.){0,400}"|(?<![&<])'(?:[^'\\\n]|\\.){0,400}'`;
const SYMBOL = String.raw`\??\.#?|->|::|=>|[=!<>]==?|&&|\|\||\?\?|\+\+|--|[^\s;,]`;
/** The first that matches decides. Each is tried only at the characters that it can start with. */
const PATTERNS = [
  { kind: undefined, starts: /[/#"']/, pattern: new RegExp(COMMENT, "y") },
  { kind: "name", starts: /[A-Za-z_$\u00c0]/, pattern: new RegExp(WORD, "y") },
  { kind: "string", starts: /["']/, pattern: new RegExp(STRING, "y") },
  { kind: "number", starts: /\d/, pattern: /\d[\w.]*/y },
  { kind: "symbol", starts: /[^\s;,]/, pattern: new RegExp(SYMBOL, "y") },
] as const;
/** By character code. Every later character is a letter, as the last of these is. */
const PATTERNS_AT = Array.from({ length: 0xc1 }, (_, code) =>
  PATTERNS.filter(({ starts }) => starts.test(String.fromCharCode(code))),
);
const SELECTORS = new Set([".", "?.", ".#", "?.#", "->", "::"]);

/** Comments, commas and semicolons are left out. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let selected = false;
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const patterns = PATTERNS_AT[Math.min(text.charCodeAt(start), 0xc0)] ?? [];
    for (let at = 0; at < patterns.length; at++) {
      const { kind, pattern } = patterns[at] as (typeof PATTERNS)[number];
      pattern.lastIndex = start;
      if (!pattern.test(text)) continue;
      end = pattern.lastIndex;
      if (!kind) break;
      const token = text.slice(start, end);
      if (kind === "name") tokens.push({ kind: wordKind(token, selected, text[end]), text: token });
      else tokens.push({ kind, text: kind === "string" ? token.slice(1, -1) : token });
      selected = kind === "symbol" && SELECTORS.has(token) && text[start - 1] !== ".";
      break;
    }
  }
  return tokens;
}

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

function wordKind(word: string, selected: boolean, next: string | undefined): TokenKind {
  if (selected) return "name";
  if (KEYWORDS.has(word)) return "keyword";
  return next === "(" || (word >= "A" && word < "[") ? "name" : "local";
}

const WORD_BOUNDARY = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|[^A-Za-z\d\u00c0-\uffff]+/;

/** `parseHTTPHeader` and `parse_http_header` both give parse, http, header. */
export function subWords(text: string): string[] {
  return text
    .split(WORD_BOUNDARY)
    .filter((word) => word.length > 1 || word > "\u007f")
    .map((word) => word.toLowerCase());
}

/** Remembers the answers for the words seen lately, since code repeats its words. */
export function memoizeByWord<T>(compute: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => {
    if (known.size > 50_000) known.clear();
    return known.get(word) ?? getOrCreate(known, word, () => compute(word));
  };
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return mixHashes(hash, text.length);
}

function mixHashes(a: number, b: number): number {
  let hash = Math.imul(a, 0x9e3779b1) ^ b;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A hash for each run of three tokens, in which all locals are alike. The run at `i` starts at token `i`. */
export function shapeOf(tokens: readonly Token[]): number[] {
  const hashes = tokens.map(({ kind, text }) => (kind === "local" ? 1 : hashText(text)));
  return hashes.slice(2).map((last, at) => mixHashes(mixHashes(hashes[at] as number, hashes[at + 1] as number), last));
}
