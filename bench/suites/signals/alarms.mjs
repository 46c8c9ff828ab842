import { shortId } from "../../support/commits.mjs";
import { git, readFileAt } from "../../support/git.mjs";
import { sourcePatterns } from "../../support/languages.mjs";
import { markdownTable } from "../../support/table.mjs";

/** Lists every signal on the latest one-parent commits that touch source, whatever their size, for someone to judge. */
export async function reportAlarms({ clone, from, language, signalsOf }, count) {
  const selection = ["--min-parents=1", "--max-parents=1", `--max-count=${count}`, from];
  const commits = git(clone, ["rev-list", ...selection, "--", ...sourcePatterns(language)]).match(/\w+/g) ?? [];
  const counts = new Map();
  const tally = (label, more = 1) => counts.set(label, (counts.get(label) ?? 0) + more);
  for (const commit of commits) {
    try {
      const { signals, omitted } = await signalsOf(commit);
      if (omitted > 0) tally("(over the budget)", omitted);
      for (const { rule, path, line, message } of signals) {
        const code = readFileAt(clone, commit, path).split("\n")[line - 1].trim().slice(0, 160);
        console.log(`${shortId(commit)} ${rule} ${path}:${line}\n  ${message}\n  ${code}`);
        tally(rule);
      }
    } catch (error) {
      console.log(`${shortId(commit)} failed: ${error.message}`);
      tally("(failed reviews)");
      process.exitCode = 1;
    }
  }
  const range = commits.length > 0 ? `, ${shortId(commits[0])} back to ${shortId(commits.at(-1))}` : "";
  const table = counts.size > 0 ? markdownTable([["rule", "signals"], ...counts]) : "No signals.";
  console.log(`\n${commits.length} commits${range}\n\n${table}\n`);
}
