import type { Place, Reason } from "../../pack/schema.js";
import { MASK } from "../../support/secrets-tokens.js";
import { type Word, wordsIn } from "../../text/words.js";
import type { TextFile } from "./text-file.js";
import { WEIGHT } from "./weights.js";

/** One occurrence of a word that may lead somewhere. */
export interface Sighting extends Word {
  file: TextFile;
  line: number;
  weight: number;
  /** The changed line that leads here. */
  from: Place;
  /** On a later hop, why its line was reached. */
  via?: Reason;
  /** The line is one of the old version. */
  isRemoved?: boolean;
  /** The word names a definition that behaves differently now, so its users matter. */
  isChanged?: boolean;
  /** Only one side of the change has it. */
  isDelta?: boolean;
}

const MAY_BE_SECRET = /(?=[\w+/-]*\d)[\w+/-]{16}|[A-Za-z+/]{30}|:\/\/.*@|=$/;
const MAX_LINE_LENGTH = 400;

export function sightingsOn(file: TextFile, line: number, weight: number, from: Place): Sighting[] {
  const { layout } = file;
  if (!layout.isTelling(line) || layout.isImport(line)) return [];
  const isProse = layout.isComment(line) || file.isDocument;
  const shares = { comment: WEIGHT.commentWord, string: WEIGHT.stringWord, call: 1, read: 1, write: 1 };
  // A word may be printed as the reason for an excerpt, and a piece of a secret has no shape to be masked by.
  const code = MAY_BE_SECRET.test(layout.code(line).slice(0, MAX_LINE_LENGTH * 2))
    ? file.masked(line).replaceAll(MASK, " ").trim()
    : layout.code(line);
  return wordsIn(code.slice(0, MAX_LINE_LENGTH), isProse).map((word) => ({
    ...word,
    file,
    line,
    from,
    weight: weight * shares[word.role],
  }));
}

/** The other words on a line that a lead reaches. */
export function sightingsFrom(
  { file, why }: { file: TextFile; why: Reason },
  line: number,
  weight: number,
): Sighting[] {
  return sightingsOn(file, line, weight, why.from)
    .filter(({ text }) => text !== why.name)
    .map((each) => ({ ...each, via: why }));
}
