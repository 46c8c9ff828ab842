import type { Analysis } from "../../analysis/analysis.js";
import type { Reason } from "../../pack/schema.js";
import type { LineSpan } from "../../text/layout.js";
import type { Role } from "../../text/words.js";
import type { Mention, Mentions } from "./mentions.js";
import type { Seed } from "./seeds.js";
import type { TextFile } from "./text-file.js";
import type { Touch } from "./touched.js";
import { WEIGHT } from "./weights.js";

/** A place that a link leads to, and how likely it is to matter. */
export interface Lead {
  file: TextFile;
  /** One line, with what stands beside it; or several, of which any may be the one that matters. */
  span: LineSpan;
  weight: number;
  why: Reason;
  /** What the line does with the name, where the lead is a mention of it. */
  role?: Role;
}

/** One way in which code elsewhere bears on a change. Each is a file of `links/`. */
export interface Link {
  fromTouch?(touch: Touch): Lead[];
  fromSeed?(found: Mentions, analysis: Analysis): Lead[];
}

const MAX_ENOUGHS = 4;

export function weightOfAll(weighed: { weight: number }[]): number {
  return weighed.reduce((sum, { weight }) => sum + weight, 0);
}

/** Whether a mention is in code, as opposed to a string, a comment or a document. */
export function isInCode({ role, file }: Mention): boolean {
  return role !== "string" && role !== "comment" && !file.isDocument;
}

/** Shares a weight among mentions by their pull, so the fewer there are, the more each says. */
export function shareAmong(
  mentions: Mention[],
  { seed, unread }: Pick<Mentions, "seed" | "unread">,
  link: Reason["link"],
  weight: number,
): Lead[] {
  const total = mentions.reduce((sum, { pull }) => sum + pull, unread + WEIGHT.crowd);
  // A few examples of a call or a string are enough, while any one caller or writer may be the one that breaks.
  const enough = link === "sibling" || link === "same-text" ? WEIGHT.enoughExamples : WEIGHT.enoughUses;
  return mentions
    .toSorted((a, b) => b.pull - a.pull)
    .slice(0, enough * MAX_ENOUGHS)
    .map((mention, rank) => ({
      file: mention.file,
      span: mention.defines ? [mention.defines.first, mention.defines.last] : [mention.line, mention.line],
      weight: (seed.weight * weight * mention.pull) / total / (1 + rank / enough),
      why: reasonFor(link, seed, mention),
      role: mention.defines ? undefined : mention.role,
    }));
}

export function reasonFor(link: Reason["link"], { name, from }: Seed, { verdict }: Mention): Reason {
  const isProven = verdict === "proven" || (verdict === "relative" && link !== "callee" && link !== "caller");
  return { link, name, from, ...(!isProven && { possible: true }) };
}
