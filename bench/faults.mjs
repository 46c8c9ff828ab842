// node bench/faults.mjs <repo> [--kills N] [--damages N]. Harms the cache, then checks that no answer has changed.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CTX, requireBuild, runCtx } from "./support/ctx.mjs";
import { repositoryRoot } from "./support/git.mjs";
import { checkOut, scratchClone, scratchFolder } from "./support/scratch.mjs";
import { positiveInteger, progress, runScript, UsageError } from "./support/script.mjs";
import { markdownTable } from "./support/table.mjs";

const OPTIONS = {
  kills: { type: "string", default: "100" },
  damages: { type: "string", default: "30" },
  commit: { type: "string", default: "HEAD" },
};

let draws = 0;
/** From 0 up to 1, in the same series on every run. */
const random = () => createHash("sha1").update(String(draws++)).digest().readUInt32BE() / 2 ** 32;
const below = (limit) => Math.floor(random() * limit);

const DAMAGES = [
  (bytes) => bytes.subarray(0, below(bytes.length)),
  (bytes) => {
    const start = below(bytes.length);
    return bytes.fill(below(256), start, Math.min(bytes.length, start + 8192));
  },
  (bytes) => {
    for (let flips = 0; flips < 200; flips++) bytes[below(bytes.length)] ^= 1 << below(8);
    return bytes;
  },
];

await runScript(async (args) => {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (positionals.length !== 1)
    throw new UsageError("Usage: node bench/faults.mjs <repo> [--commit REV] [--kills N] [--damages N]");
  requireBuild();
  const root = scratchClone(repositoryRoot(positionals[0]));
  checkOut(root, values.commit);
  const cacheDir = scratchFolder();
  const cached = ["--cache-dir", cacheDir];
  // The library keeps nothing between calls, so each is as good as a new process.
  const { ContextEnricher } = await import("../dist/index.js");
  const enricher = new ContextEnricher({ root, cacheDir });
  const review = async (by = enricher) => JSON.stringify(await by.review({ commit: "HEAD" }));
  const search = async () => JSON.stringify(await enricher.search("parse error message"));

  const uncached = await review(new ContextEnricher({ root, cache: false }));
  const started = performance.now();
  await runCtx(root, ["index", ...cached]);
  const indexingTime = performance.now() - started;
  const indexed = { review: await review(), search: await search() };
  if (indexed.search === "[]")
    throw new UsageError("The search finds nothing in this repository, so it would prove nothing.");

  /** A review is as with no index or as with a whole one. A search completes the index, after which both are exact. */
  async function isSound() {
    try {
      const first = await review();
      const isRepaired = (await search()) === indexed.search && (await review()) === indexed.review;
      const hasLeftovers = readdirSync(cacheDir).some((name) => name.endsWith(".tmp"));
      return [uncached, indexed.review].includes(first) && isRepaired && !hasLeftovers;
    } catch (error) {
      progress(error.stack);
      return false;
    }
  }

  const kills = { trials: positiveInteger("kills", values.kills), done: 0, wrong: 0 };
  while (kills.done < kills.trials) {
    await enricher.clearCache();
    const child = spawn(process.execPath, [CTX, "index", ...cached], { cwd: root, stdio: "ignore" });
    const timer = setTimeout(() => child.kill("SIGKILL"), random() * indexingTime);
    const [, signal] = await once(child, "exit");
    clearTimeout(timer);
    if (signal !== "SIGKILL") continue;
    if (!(await isSound())) kills.wrong++;
    progress(`kill ${++kills.done}: ${kills.wrong} wrong`);
  }

  const damages = { trials: positiveInteger("damages", values.damages), wrong: 0 };
  for (let trial = 0; trial < damages.trials; trial++) {
    const names = readdirSync(cacheDir).sort();
    const file = join(cacheDir, names[below(names.length)]);
    writeFileSync(file, DAMAGES[trial % DAMAGES.length](readFileSync(file)));
    if (!(await isSound())) damages.wrong++;
    progress(`damage ${trial + 1}: ${damages.wrong} wrong`);
  }

  console.log(
    markdownTable([
      ["fault", "trials", "wrong answers or failures"],
      ["kill -9 during `ctx index`", kills.trials, kills.wrong],
      ["a file cut short, overwritten in part or with flipped bits", damages.trials, damages.wrong],
    ]),
  );
  if (kills.wrong + damages.wrong > 0) process.exitCode = 1;
});
