// Scores cases that each name a commit and the lines that its pack should hold.
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { requireBuild } from "./ctx.mjs";
import { checkOut, scratchFolder } from "./scratch.mjs";
import { positiveInteger, progress } from "./script.mjs";
import { shownLines } from "./shown-lines.mjs";
import { markdownTable, share } from "./table.mjs";

export const SCORE_OPTIONS = {
  budget: { type: "string", multiple: true, default: ["16000", "8000"] },
  "no-related": { type: "boolean" },
  summary: { type: "boolean" },
};

/** `cases` are `{ id, clone, commit, evidence }`, where `clone` is a scratch clone and `evidence` a list of places. */
export async function reportNeededLines(cases, values) {
  requireBuild();
  const { ContextEnricher } = await import("../../dist/index.js");
  const cacheDir = scratchFolder();
  const rows = values.budget.map((text) => ({ budget: positiveInteger("budget", text), results: [] }));
  for (const { id, clone, commit, evidence } of cases) {
    progress(id);
    checkOut(clone, commit);
    for (const { budget, results } of rows) {
      const enricher = new ContextEnricher({ root: clone, cacheDir, budget, includeRelated: !values["no-related"] });
      const { pack, text } = await (await enricher.analyze({ commit, onePack: true })).fit();
      const shown = shownLines(pack);
      const changed = new Set(pack.files.map(({ path }) => path));
      results.push({
        id,
        lines: evidence.length,
        missed: evidence.filter(({ path, line }) => !shown.has(`${path}:${line}`)),
        isElsewhere: evidence.some(({ path }) => !changed.has(path)),
        tokens: countTokens(text, { disallowedSpecial: new Set() }),
      });
    }
  }
  for (const { budget, results } of values.summary ? [] : rows) {
    for (const { id, missed } of results)
      for (const { path, line, role } of missed)
        console.log(`miss at ${budget}: ${id} ${path}:${line} ${role ?? ""}`.trim());
  }
  const header = [
    "budget",
    "cases with every line",
    "those with a line in an unchanged file",
    "lines",
    "median tokens",
    "most tokens",
  ];
  console.log(`\n${markdownTable([header, ...rows.map(summaryOf)])}`);
}

function summaryOf({ budget, results }) {
  const whole = (some) => share(some.filter(({ missed }) => missed.length === 0).length, some.length);
  const lines = results.reduce((sum, each) => sum + each.lines, 0);
  const tokens = results.map((each) => each.tokens).sort((a, b) => a - b);
  return [
    budget,
    whole(results),
    whole(results.filter(({ isElsewhere }) => isElsewhere)),
    share(lines - results.flatMap(({ missed }) => missed).length, lines),
    (tokens[(tokens.length - 1) >> 1] + tokens[tokens.length >> 1]) / 2,
    tokens.at(-1),
  ];
}
