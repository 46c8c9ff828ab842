const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu;

/** The words of an identifier, in lower case: `parseHTTPHeader_v2` has parse, http, header and v. */
export function wordsOfName(name: string): string[] {
  return (name.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** Whether one of an identifier's words is among these. `vanilla` holds no "nil". */
export function hasWord(name: string, words: readonly string[]): boolean {
  const lower = name.toLowerCase();
  return words.some((word) => lower.includes(word)) && wordsOfName(name).some((word) => words.includes(word));
}

export function startsWithWord(name: string, words: readonly string[]): boolean {
  return hasWord(name, words) && words.includes(wordsOfName(name)[0] ?? "");
}

/** `saveDraft` and `save_draft` are seldom two things by chance, as `save` is. */
export function hasSeveralWords(name: string): boolean {
  return /[a-z\d][A-Z]|[A-Za-z\d][_-][A-Za-z]/.test(name);
}

/** Whether `\w` matches the character with this code. */
export function isInWord(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
}
