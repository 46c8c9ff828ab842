// Repository text is untrusted, and whatever we print may reach a terminal or a CI log.

/** Control characters but tab and line feed, line separators, and the marks that reorder text on screen. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
/** GitHub obeys `##[name]` anywhere in a line, as Azure does `##vso[` and TeamCity `##teamcity[`. */
const INLINE_COMMAND = /(##[a-z]*)\[/gi;
/** GitHub obeys `::name` after leading blanks. Its names are these or hyphenated, which spares C++'s `::std::`. */
const LINE_COMMAND = /^([^\S\n]*)(?=::(?:debug|notice|warning|error|(?:end)?group|echo|[a-z]+-[a-z-]+)(?: |::))/gim;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that a terminal or a CI runner will show and not obey. Applying it twice changes nothing more. */
export function inert(text: string): string {
  return text
    .replace(/\r(?=\n|$)/g, "")
    .replace(CONTROLS, unicodeEscape)
    .replace(INLINE_COMMAND, "$1\\[")
    .replace(LINE_COMMAND, "$1\\");
}

/** Inert text on one line, for a path, a name or a signature. */
export function inertLine(text: string): string {
  const lines = text.split("\n");
  return inert(lines.length === 1 ? text : lines.map((line) => line.trim()).join(" "));
}

/** One line of JSON that is inert and still parses to exactly `value`. */
export function jsonLine(value: unknown): string {
  return `${JSON.stringify(value).replace(CONTROLS, unicodeEscape).replace(INLINE_COMMAND, "$1\\u005b")}\n`;
}
