import type { ChangedFile } from "../analysis/changed-files.js";
import type { Room } from "../analysis/room.js";
import type { Candidate } from "../pack/draft.js";
import { describeLines, printedLines } from "../pack/printed-lines.js";
import type { CodePattern } from "../pack/schema.js";
import type { Settings } from "../settings/settings.js";
import type { CorpusOptions } from "../similarity/index/corpus.js";
import { NEAR_DUPLICATE } from "../similarity/search/resemblance.js";
import { findSimilarCode, type SimilarCode } from "../similarity/search/similar-code.js";
import { maskSecrets } from "../support/secrets.js";

const WORTH = 22;
const NEAR_DUPLICATE_WORTH = 40;
/** The sizes, in characters, that the code is proposed at. The first is about a signature. */
const SHORT = 160;
const MEDIUM = 700;
const LONG = 2400;

/** Unchanged code that resembles the changed code: a helper that was written again, or a twin that needs the same fix. */
export async function similarCode(
  files: ChangedFile[],
  corpus: CorpusOptions,
  settings: Settings,
  room: Room,
): Promise<{ candidates: Candidate<CodePattern>[]; warnings: string[] }> {
  if (room.isCrowded) return { candidates: [], warnings: [] };
  const unexpanded = new Set(files.filter((file) => file.unexpanded).map(({ path }) => path));
  const { matches, warnings } = await findSimilarCode({
    ...corpus,
    // Changed code is never a match, and which of theirs changed is not known.
    isHidden: (path, text) => unexpanded.has(path) || corpus.isHidden(path, text),
    changed: files.filter(({ after }) => after),
    includeTests: settings.includeTests,
    limit: settings.maxSimilarPatterns,
  });
  return { candidates: matches.map(toCandidate), warnings };
}

function toCandidate({ path, line, name, score, text, firstLine, like }: SimilarCode): Candidate<CodePattern> {
  const worth = score >= NEAR_DUPLICATE ? NEAR_DUPLICATE_WORTH : WORTH;
  const texts = new Set([firstLines(text, SHORT), firstLines(text, MEDIUM), firstLines(text, LONG)]);
  return {
    forms: [...texts].map((shown, form) => ({
      item: {
        kind: "code",
        path,
        line,
        name,
        score,
        text: shown,
        lines: describeLines(printedLines({ line: firstLine, text: shown }), line),
        like,
      },
      worth: worth / (1 + form / 2),
    })),
    neededBy: [like.path],
  };
}

function firstLines(text: string, size: number): string {
  if (text.length <= size) return text;
  // Half a secret has no known shape.
  const masked = maskSecrets(text);
  const lineEnd = masked.lastIndexOf("\n", size);
  return lineEnd > 0 ? `${masked.slice(0, lineEnd)}\n…` : `${masked.slice(0, size)}…`;
}
