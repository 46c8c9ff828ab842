// npm run eval -- [suite] <repo> [options]. A suite is suites/NAME.mjs or suites/NAME/index.mjs, exporting `run(args)`.
import { readdirSync } from "node:fs";
import { runScript, UsageError } from "./support/script.mjs";

const folder = new URL("suites/", import.meta.url);
const suites = new Map(
  readdirSync(folder).map((entry) =>
    entry.endsWith(".mjs") ? [entry.slice(0, -".mjs".length), entry] : [entry, `${entry}/index.mjs`],
  ),
);

await runScript(async (args) => {
  if (args.length === 0 || args[0] === "--help") {
    throw new UsageError(
      `Usage: npm run eval -- [${[...suites.keys()].join("|")}] <repo> [options]. See bench/README.md.`,
    );
  }
  const name = suites.has(args[0]) ? args.shift() : "resolution";
  const suite = await import(new URL(suites.get(name), folder));
  await suite.run(args);
});
