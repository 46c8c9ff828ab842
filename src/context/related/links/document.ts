import { groupBy } from "../../../support/collections.js";
import { isChangelogPath } from "../../../support/documents.js";
import { isCompound, offsetsOf } from "../../../text/words.js";
import { type Link, shareAmong } from "../link.js";
import type { Mention } from "../mentions.js";
import { WEIGHT } from "../weights.js";

const LINES_ABOVE = 14;

/** The sections of documents that name a changed or removed definition, flag, setting or route. */
export const document: Link = {
  fromSeed(found) {
    const { seed } = found;
    const isKey = seed.isDelta && (seed.kind === "string" || seed.roles.has("write"));
    if (seed.scope || !(seed.isChanged || isKey)) return [];
    const isDistinctive = isCompound(seed.name) || /^[-/]/.test(seed.name);
    // Every class has its own `close`, so a section about this one names its class.
    const container = isDistinctive ? undefined : seed.symbols[0]?.containerName;
    const mentions = found.all
      .filter(({ file }) => file.isDocument && !isChangelogPath(file.path))
      .filter((mention) => isDistinctive || isWrittenAsCode(seed.name, mention))
      .filter(
        ({ file, line }) => !container || file.lines.slice(Math.max(1, line - LINES_ABOVE), line).includes(container),
      )
      .map((mention) => ({ ...mention, defines: undefined }));
    // A table that names it ten times says no more than a section that names it once.
    const pulled = [...groupBy(mentions, ({ file }) => file).values()].flatMap((own) =>
      own.map((mention, rank) => ({ ...mention, pull: WEIGHT.crowd / (1 + rank) })),
    );
    return shareAmong(pulled, { seed, unread: 0 }, "document", seed.isRemoved ? WEIGHT.staleDocument : WEIGHT.document);
  },
};

/** A plain word counts only as `word` or word(). */
function isWrittenAsCode(name: string, { file, line }: Mention): boolean {
  const text = file.lines.slice(line);
  return offsetsOf(name, text).some(
    (at) => text[at + name.length] === "(" || text.slice(0, at).replace(/`+/g, "`").split("`").length % 2 === 0,
  );
}
