/** Valid syntax that the grammar lacks. */
const UNKNOWN_SYNTAX = [
  /\bsafe(?= +(?:fn|static)\b)/g,
  // The turbofish of a pattern such as `Wrapper::<T> { .. }`.
  /::<[\w, ]+>(?= *\{[^{}\n]*\} *=)/g,
];

export function repairSyntax(text: string): string {
  return UNKNOWN_SYNTAX.reduce((repaired, syntax) => repaired.replace(syntax, blank), text);
}

export function blank(text: string): string {
  return " ".repeat(text.length);
}
