import { basename } from "node:path";
import { parseArgs } from "node:util";
import { pickCommits, resolveCommit } from "../../support/commits.mjs";
import { requireBuild, review, UNLIMITED_BUDGET } from "../../support/ctx.mjs";
import { repositoryRoot } from "../../support/git.mjs";
import { chooseLanguage, isSource } from "../../support/languages.mjs";
import { scratchClone, scratchFolder } from "../../support/scratch.mjs";
import { positiveInteger, UsageError } from "../../support/script.mjs";
import { describeFaults, describeSample, describeTruth, summarize } from "./report.mjs";
import { scoreCallers, scoreDefinitions } from "./score.mjs";
import { truthOf } from "./truth.mjs";

const USAGE =
  "Usage: npm run eval -- resolution <repo> [--commits N] [--from REV] [--language L] [--summary] [--truth-only]";
const OPTIONS = {
  commits: { type: "string", default: "20" },
  from: { type: "string", default: "HEAD" },
  language: { type: "string" },
  summary: { type: "boolean" },
  "truth-only": { type: "boolean" },
};
const EMPTY_PACK = { files: [], imports: [], typeDefinitions: [], dependencies: { callers: [] } };

export async function run(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (positionals.length !== 1) throw new UsageError(USAGE);
  if (!values["truth-only"]) requireBuild();
  const repository = repositoryRoot(positionals[0]);
  const from = resolveCommit(repository, values.from);
  const language = chooseLanguage(repository, from, values.language);
  const commits = pickCommits(repository, { language, from, count: positiveInteger("commits", values.commits) });
  if (commits.length === 0)
    throw new UsageError(`No commit of ${repository} makes a small change to ${language} source.`);

  const truths = await truthOf(repository, language, commits);
  const sample = describeSample(basename(repository), language, truths);
  const list = (lines) => {
    if (!values.summary && lines.length > 0) console.log(`${lines.join("\n")}\n`);
  };
  if (values["truth-only"]) {
    list(truths.flatMap(describeTruth));
    console.log(sample);
    return;
  }

  const workspace = { clone: scratchClone(repository), cacheDir: scratchFolder(), language };
  const results = [];
  for (const truth of truths) {
    results.push(await scoreCommit(truth, workspace));
    list(describeFaults(results.at(-1)));
  }
  console.log(`${sample}\n\n${summarize(results)}`);
  if (results.some(({ failure }) => failure)) process.exitCode = 1;
}

/** A review that fails scores as an empty pack, so that crashing cannot raise recall. */
async function scoreCommit(truth, { clone, cacheDir, language }) {
  let failure;
  const packFor = (flags) =>
    review(clone, cacheDir, ["--commit", truth.commit, ...flags]).catch((error) => {
      failure = (error.stderr || error.message).trim();
      return EMPTY_PACK;
    });
  const unlimited = await packFor(UNLIMITED_BUDGET);
  const budgeted = await packFor(["--no-diff", "--budget", "4000"]);
  return {
    commit: truth.commit,
    failure,
    definitions: scoreDefinitions(truth, unlimited),
    budgeted: scoreDefinitions(truth, budgeted),
    callers: scoreCallers(truth, unlimited, (path) => isSource(language, path) && !truth.unread.includes(path)),
  };
}
