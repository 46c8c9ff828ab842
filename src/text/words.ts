// The names and strings on a line of any language, and what the line does with each.
import { isInWord } from "../support/names.js";

export type Role = "call" | "write" | "read" | "string" | "comment";

export interface Word {
  text: string;
  role: Role;
  /** It follows `.`, `->`, `::` or `@`, so it is no local variable. */
  isMember: boolean;
}

const KEYWORDS = new Set(
  `abstract and any as assert async await begin bool boolean break byte case catch chan char class const continue crate
  def default defer define del delete do double dyn elif else elsif end endif ensure enum err error except export extends
  extern false False FALSE final finally float fn for foreach from fun func function go goto if ifdef ifndef impl implements
  import in instanceof int int32 int64 interface internal is lambda len let long loop match mut namespace never new nil None
  not null NULL nullptr number object Ok of or override package pass private protected pub public raise range readonly
  require rescue return self Self short sizeof Some static str string String struct super switch synchronized then this
  throw throws trait true True TRUE try type typedef typeof undefined unknown unless unsigned until use using val var virtual
  void when where while with yield`.split(/\s+/),
);

const TOKEN =
  /(\/\/|\/\*|(?<=^|\s)#(?=\s))|"((?:[^"\\]|\\.)*)"|(?<![\w&<])'((?:[^'\\]|\\.)*)'|`([^`]*)`|([\p{L}_$][\p{L}\p{N}_$]*)/gu;
const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;
const INTERPOLATION = /[$#]?\{([^{}]*)\}/g;
/** A key, flag, route or short label. A sentence is seldom repeated, and costs more to search for. */
const KEY_LIKE = /^(?=.*\p{L})[^\s\\{}%]{3,80}$|^(?=.{5,60}$)[\p{L}\p{N}_.:-]+(?: [\p{L}\p{N}_.:-]+){1,3}$/u;

const ASSIGNMENT = /^[!?]?(?:\[[^\]]*\])*\s*(?:(?:[-+*/%|&^:]|\|\||&&|\?\?|<<|>>)?=(?![=>~])|\+\+|--|<<\s|<-)/;
const KEY = /^["']?\??:(?![:=])/;
const MUTATION =
  /^[!?]?(?:\[[^\]]*\])*\.(?:push|pop|shift|unshift|splice|append|extend|insert|add|put|set|setdefault|store|update|merge|remove|discard|delete|clear|reset|swap|close)(?:[A-Z_]\w*)?\b/i;
const REMOVAL = /\b(?:del |delete[ (]|free\()[\w.>@-]*$/;
const CALL = /^[!?]?(?:\?\.)?(?:(?:::)?<[^()]*>)?\(/;
/** Enough to see what stands beside a name, however long the line is. */
const REACH = 80;

export function isKeyword(name: string): boolean {
  return KEYWORDS.has(name);
}

/** Whether a name is made of several words, and so is unlikely to be shared by chance. */
export function isCompound(name: string): boolean {
  return partsOf(name).length > 1;
}

/** Whether a word in a text is likely to be a name: a compound, or one in capitals. */
export function isRare(name: string): boolean {
  return /^[A-Z]{4,}$/.test(name) || isCompound(name);
}

export function wordsIn(line: string, isComment = false): Word[] {
  const words: Word[] = [];
  const addProse = (text: string, role: Role) => {
    for (const [name] of text.matchAll(NAME))
      if (role === "string" ? isRare(name) : isCompound(name)) words.push({ text: name, role, isMember: false });
  };
  if (isComment) addProse(line, "comment");
  for (const match of isComment ? [] : line.matchAll(TOKEN)) {
    const [, comment, double, single, template, name] = match;
    if (comment) {
      addProse(line.slice(match.index), "comment");
      break;
    }
    if (name !== undefined) {
      const text = name.replace(/^\$(?=\w)/, "");
      const end = match.index + name.length;
      const isMember = isMemberAt(line, match.index);
      if (text.length > 1 && !isKeyword(text)) words.push({ text, role: codeRole(line, match.index, end), isMember });
      continue;
    }
    const literal = double ?? single ?? template ?? "";
    for (const [, code = ""] of literal.matchAll(INTERPOLATION)) words.push(...wordsIn(code));
    for (const piece of literal.replace(INTERPOLATION, "\0").split("\0")) {
      if (KEY_LIKE.test(piece) && !isKeyword(piece)) words.push({ text: piece, role: "string", isMember: false });
      if (/\W/.test(piece)) addProse(piece, "string");
    }
  }
  return words;
}

export function isMemberAt(line: string, start: number): boolean {
  return /(?:[^.]\.|^\.|->|::|@)$/.test(line.slice(Math.max(0, start - 2), start));
}

/** What a line does with the text from `start` to `end`. */
export function roleAt(line: string, start: number, end: number): Role {
  if (/["'`#]|\/[/*]/.test(line.slice(0, start))) {
    for (const match of line.matchAll(TOKEN)) {
      if (match.index > start) break;
      if (match[1]) return "comment";
      const isInLiteral = match[5] === undefined && match.index + match[0].length > start;
      if (isInLiteral && !/[$#]\{[^}]*$/.test(line.slice(match.index, start))) return "string";
    }
  }
  return codeRole(line, start, end);
}

function codeRole(line: string, start: number, end: number): Role {
  const [before, after] = [line.slice(Math.max(0, start - REACH), start), line.slice(end, end + REACH)];
  if (CALL.test(after) || (/(?:^|[\s(])<$/.test(before) && /^[A-Z]/.test(line.charAt(start)))) return "call";
  const isKey = KEY.test(after) && /(?:^|[{(,])\s*$/.test(before);
  return isKey || ASSIGNMENT.test(after) || MUTATION.test(after) || REMOVAL.test(before) ? "write" : "read";
}

/** The offsets at which a term stands as a whole word, as the search of a snapshot means that. */
export function offsetsOf(term: string, text: string): number[] {
  const joins = (at: number) => isInWord(text.charCodeAt(at - 1)) && isInWord(text.charCodeAt(at));
  const offsets: number[] = [];
  for (let at = term ? text.indexOf(term) : -1; at >= 0; at = text.indexOf(term, at + term.length)) {
    if (!joins(at) && !joins(at + term.length)) offsets.push(at);
  }
  return offsets;
}

/** How a setting, a column or a flag of this name is spelled in other places: `maxAge`, `max_age`, `max-age`. */
export function otherSpellings(name: string): string[] {
  const parts = /^-{0,2}[\w-]+$/.test(name) ? partsOf(name).map((part) => part.toLowerCase()) : [];
  if (parts.length < 2 || parts.length > 5) return [];
  const capitals = parts.map((part) => part.charAt(0).toUpperCase() + part.slice(1));
  const spellings = [parts.join("_"), parts.join("-"), capitals.join(""), parts[0] + capitals.slice(1).join("")];
  return spellings.filter((spelling) => spelling !== name.replace(/^-+/, ""));
}

/** The keys that differ from this one by a word's ending, as a slip would: `finish_time` for `finished_time`. */
export function nearMisses(key: string): string[] {
  if (!/^[\w-]+$/.test(key) || !isCompound(key)) return [];
  return [...key.matchAll(/[A-Za-z][a-z]{2,}/g)].flatMap(({ 0: part, index }) => {
    const stem = part.replace(/(?:ed|ing|s)$/, "");
    const forms = stem === part ? [`${part}s`, `${part.replace(/e$/, "")}ed`] : [stem, `${stem}e`];
    return forms.map((form) => key.slice(0, index) + form + key.slice(index + part.length));
  });
}

/** The words of any names and prose, in lower case and without their endings: `closedFiles` gives "clos" and "fil". */
export function stemsOf(text: string): string[] {
  return partsOf(text)
    .map((part) => part.toLowerCase().replace(/(?:ing|ed|es|s|e)$/, ""))
    .filter((stem) => stem.length > 2);
}

function partsOf(name: string): string[] {
  return name.match(/\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}]+\p{N}*/gu) ?? [];
}
