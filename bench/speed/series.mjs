// A series is many different changes, each reviewed once from nothing and once more. It shows the spread that people meet.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { shortId } from "../support/commits.mjs";
import { git } from "../support/git.mjs";
import { sourcePatterns } from "../support/languages.mjs";
import { checkOut, removeFolder } from "../support/scratch.mjs";
import { progress } from "../support/script.mjs";
import { describeChange, randomFunctions } from "./changes.mjs";
import { applyChange, refreshIndex, restore } from "./corpus.mjs";
import { measure, medians, ToolFailure, together } from "./measure.mjs";
import { ctx, PEER_STATE } from "./tools.mjs";

/** The latest commits that touch the language's source, whatever their size, oldest first. */
export function recentCommits(corpus, count) {
  const range = ["--min-parents=1", "--max-parents=1", `--max-count=${count}`, "--reverse", corpus.commit];
  const commits = git(corpus.root, ["rev-list", ...range, "--", ...sourcePatterns(corpus.language)]).match(/\w+/g);
  return (commits ?? []).map((commit) => ({
    name: shortId(commit),
    base: "HEAD^",
    async start() {
      checkOut(corpus.root, commit, undefined, PEER_STATE);
      await refreshIndex(corpus);
    },
  }));
}

export function randomEdits(corpus, count, seed) {
  return randomFunctions(corpus, count, seed).map((edited) => ({
    name: describeChange([edited]),
    functions: [edited],
    async start() {
      git(corpus.root, ["checkout", "--quiet", "--force"]);
      await refreshIndex(corpus);
      applyChange(corpus, [edited], 1);
    },
    goOn: () => applyChange(corpus, [edited], 2),
  }));
}

/**
 * For each tool, a `{ name, first, again }` or a `{ name, failure }` for each change. A peer's build does not depend on
 * the change, so it is timed `peerRuns` times at the first one, and the median is added to each first answer.
 */
export async function runSeries(corpus, changes, peers, peerRuns) {
  const tools = [ctx, ...peers];
  const results = new Map(tools.map((tool) => [tool, []]));
  const builds = new Map();
  const run = (tool, commands) => measure(commands, { cwd: corpus.root, env: tool.env });
  const forget = (tool) => removeFolder(join(corpus.root, tool.state));

  async function build(peer) {
    const samples = [];
    for (let count = 0; count < peerRuns; count++) {
      forget(peer);
      samples.push(await run(peer, peer.index));
    }
    builds.set(peer, medians(samples));
  }

  async function firstAnswer(tool, change) {
    if (tool === ctx) forget(tool);
    else if (builds.has(tool)) await run(tool, tool.update);
    else await build(tool);
    const answer = await run(tool, tool.ask(change));
    // A peer may rightly name nothing for a function that it does not index.
    if (tool === ctx) tool.check(answer.stdout);
    return tool === ctx ? answer : together(builds.get(tool), answer);
  }

  // Otherwise the peer's files would be part of the change that ctx reviews.
  appendFileSync(join(corpus.root, ".git", "info", "exclude"), `\n/${PEER_STATE}/\n`);
  await restore(corpus, ctx);
  for (const change of changes) {
    progress(`  ${change.name}`);
    const outcomes = tools.map((tool) => ({ tool, name: change.name }));
    const record = async (field, step) => {
      for (const outcome of outcomes.filter(({ failure }) => !failure)) {
        try {
          outcome[field] = await step(outcome.tool);
        } catch (error) {
          if (!(error instanceof ToolFailure)) throw error;
          outcome.failure = error.message;
        }
      }
    };
    await change.start();
    await record("first", (tool) => firstAnswer(tool, change));
    change.goOn?.();
    await record("again", (tool) => run(tool, [...tool.update, ...tool.ask(change)]));
    for (const outcome of outcomes) results.get(outcome.tool).push(outcome);
  }
  tools.forEach(forget);
  checkOut(corpus.root, corpus.commit);
  return results;
}
