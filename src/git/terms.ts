/**
 * What a whole word is. Only ASCII letters, digits and `_` continue a word, whatever the locale or encoding:
 * `user` is found in `$user` and `user$`, which costs a wasted parse at worst and never loses a use.
 */
const WORD = /\w+/g;

export function wordsOf(term: string): string[] {
  return term.match(WORD) ?? [];
}

export function isWord(term: string): boolean {
  return /^\w+$/.test(term);
}

/** Up to this many terms, one search for each beats splitting the text into words. */
const FEW_TERMS = 24;

/** A function that gives the terms that a text holds. */
export function termFinder(terms: readonly string[]): (text: string) => string[] {
  if (terms.length <= FEW_TERMS) return (text) => terms.filter((term) => holds(text, term));
  const words = new Set(terms.filter(isWord));
  const phrases = terms.filter((term) => !isWord(term)).map((term) => ({ term, parts: wordsOf(term) }));
  return (text) => {
    const present = new Set(text.match(WORD));
    const found = [...present].filter((word) => words.has(word));
    for (const { term, parts } of phrases) {
      if (parts.every((part) => present.has(part)) && holds(text, term)) found.push(term);
    }
    return found;
  };
}

function holds(text: string, term: string): boolean {
  const open = isWord(term.slice(0, 1));
  const close = isWord(term.slice(-1));
  for (let at = text.indexOf(term); at >= 0; at = text.indexOf(term, at + 1)) {
    const continued = (open && isWord(text.charAt(at - 1))) || (close && isWord(text.charAt(at + term.length)));
    if (!continued) return true;
  }
  return false;
}

/** A regular expression for any of the sorted `words`, with shared beginnings factored out so that few branches are tried. */
export function alternation(words: readonly string[], depth = 0): string {
  if (words.length === 1) return words[0]?.slice(depth) ?? "";
  const branches: string[] = [];
  for (let start = 0, end = 0; start < words.length; start = end) {
    const letter = words[start]?.charAt(depth) ?? "";
    while (words[end]?.charAt(depth) === letter) end++;
    branches.push(letter && letter + alternation(words.slice(start, end), depth + 1));
  }
  return branches.length === 1 ? branches.join("") : `(?:${branches.join("|")})`;
}
