/** Valid syntax that the grammar lacks. */
const UNKNOWN_SYNTAX = [
  /\bsafe(?= +(?:fn|static)\b)/g,
  // The turbofish of a pattern such as `Wrapper::<T> { .. }`.
  /::<[\w, ]+>(?= *\{[^{}\n]*\} *=)/g,
  // A token that only macros use.
  /~(?=\s*[$\w])/g,
];
/** The grammar takes these for types even where they name a macro or a function, as in `str![…]`. */
const PRIMITIVE_AS_NAME = /\b(?:str|char|bool|[iuf](?:8|16|32|64|128))(?=![([{]|::<)/g;

export function repairSyntax(text: string): string {
  return UNKNOWN_SYNTAX.reduce((repaired, syntax) => repaired.replace(syntax, blank), text).replace(
    PRIMITIVE_AS_NAME,
    (name) => `_${name.slice(1)}`,
  );
}

export function blank(text: string): string {
  return " ".repeat(text.length);
}
