// A tool says where it keeps its state, and which commands index, give a first answer, and answer after another edit.
import { resolve } from "node:path";
import { CTX } from "../support/ctx.mjs";
import { UsageError } from "../support/script.mjs";
import { runTool } from "../support/tools.mjs";
import { ToolFailure } from "./measure.mjs";

const review = [process.execPath, CTX, "review", "--base", "HEAD", "--format", "json"];

export const ctx = {
  name: "ctx",
  state: ".git/ctx",
  index: [[process.execPath, CTX, "index"]],
  first: () => [review],
  next: () => [review],
  check(stdout) {
    if (JSON.parse(stdout).files.length === 0) throw new ToolFailure("the pack lists no changed file");
  },
};

/** Turns off the peers' telemetry, update checks, daemons and downloads. */
const QUIET = Object.fromEntries(
  ["DO_NOT_TRACK", "NO_UPDATE_CHECK", "CODEGRAPH_NO_UPDATE_CHECK", "CODEGRAPH_NO_DAEMON", "CODEGRAPH_NO_DOWNLOAD"].map(
    (name) => [name, "1"],
  ),
);

export const PEERS = {
  optave: (path) =>
    peer("@optave/codegraph", path, { build: ["build"], update: ["build"], ask: () => ["diff-impact", "--json"] }),
  // It has no command that takes a diff, so it is asked about the first changed function only.
  colbymchenry: (path) =>
    peer("@colbymchenry/codegraph", path, {
      build: ["init", "--yes"],
      update: ["sync"],
      ask: ([changed]) => ["callers", changed.name, "--json"],
    }),
};

function peer(name, path, { build, update, ask }) {
  const program = resolve(process.env.INIT_CWD ?? ".", path);
  const env = { ...process.env, ...QUIET };
  const command = (args) => [program, ...args];
  let version;
  try {
    version = runTool(program, ["--version"], { env }).trim();
  } catch {
    throw new UsageError(`${path} does not run. Give the path of the codegraph program that ${name} installs.`);
  }
  return {
    name: `${name} ${version}`,
    state: ".codegraph",
    env,
    index: [command(build)],
    first: (functions) => [build, ask(functions)].map(command),
    next: (functions) => [update, ask(functions)].map(command),
    check(stdout, functions) {
      if (!functions.some((changed) => stdout.includes(changed.name))) {
        throw new ToolFailure("the answer names no changed function");
      }
    },
  };
}
