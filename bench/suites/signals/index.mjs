import { basename } from "node:path";
import { parseArgs } from "node:util";
import { resolveCommit, shortId } from "../../support/commits.mjs";
import { requireBuild } from "../../support/ctx.mjs";
import { repositoryRoot } from "../../support/git.mjs";
import { chooseLanguage } from "../../support/languages.mjs";
import { scratchClone, scratchFolder } from "../../support/scratch.mjs";
import { oneOf, positiveInteger, UsageError } from "../../support/script.mjs";
import { reportAlarms } from "./alarms.mjs";

const USAGE =
  "Usage: npm run eval -- signals <repo> [--commits N] [--faults N [--kind K] [--seed N]] [--from REV] [--language L]";
const OPTIONS = {
  commits: { type: "string" },
  faults: { type: "string" },
  kind: { type: "string" },
  seed: { type: "string", default: "1" },
  from: { type: "string", default: "HEAD" },
  language: { type: "string" },
};

export async function run(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (positionals.length !== 1 || !(values.commits || values.faults)) throw new UsageError(USAGE);
  requireBuild();
  const repository = repositoryRoot(positionals[0]);
  const from = resolveCommit(repository, values.from);
  const language = chooseLanguage(repository, from, values.language);
  if (values.faults && language !== "typescript") throw new UsageError("Faults are injected into TypeScript only.");
  const clone = scratchClone(repository);
  const subject = { name: basename(repository), clone, from, language, signalsOf: await openReviewer(clone) };

  console.log(`${subject.name} at ${shortId(from)}\n`);
  if (values.commits) await reportAlarms(subject, positiveInteger("commits", values.commits));
  if (values.faults) {
    const { KINDS, reportCatches } = await import("./catches.mjs");
    const kinds = values.kind ? [oneOf("kind", values.kind, KINDS)] : KINDS;
    const [count, seed] = ["faults", "seed"].map((option) => positiveInteger(option, values[option]));
    await reportCatches(subject, { kinds, count, seed });
  }
}

/** Reviews at the default budget, and says how many signals had no room in it. */
async function openReviewer(root) {
  const { ContextEnricher } = await import("../../../dist/index.js");
  const enricher = new ContextEnricher({ root, cacheDir: scratchFolder(), includeDiff: false, maxSimilarPatterns: 0 });
  return async (commit) => {
    const { signals, budget } = await enricher.review({ commit });
    return { signals, omitted: budget.omitted.signals ?? 0 };
  };
}
