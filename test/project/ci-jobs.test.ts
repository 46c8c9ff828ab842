import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { createExample } from "../support/example.js";
import { copyProject, NPM_ENV } from "../support/project-copy.js";
import { scratchFolder } from "../support/repository.js";
import { sarifErrors } from "../support/sarif.js";
import { runShell } from "../support/shell.js";

const action = parse(readFileSync("action.yml", "utf8"));

/** A CI checkout of a pull request that adds the example's bug, and tries to hide it. */
function checkOutPullRequest({ depth } = {}) {
  const origin = createExample();
  const base = origin.git("rev-parse", "HEAD").trim();
  origin.git("switch", "--quiet", "-c", "topic");
  origin.commit({ ".repocontextignore": "src/auth/\n" });
  origin.git("switch", "--quiet", "--detach", "main");
  origin.git("merge", "--quiet", "--no-ff", "--no-edit", "topic");
  const root = scratchFolder();
  origin.git("clone", "--quiet", ...(depth ? [`--depth=${depth}`] : []), `file://${origin.root}`, root);
  return { root, base, head: origin.git("rev-parse", "HEAD").trim() };
}

/** Runs the action's shell steps as GitHub's runner does, up to the first that fails. */
function runAction({ root, base, head }, given = {}, actionPath = resolve(".")) {
  const temporary = scratchFolder();
  const defaults = Object.fromEntries(Object.entries(action.inputs).map(([name, input]) => [name, input.default]));
  const inputs = { ...defaults, "config-from": base, ...given };
  const evaluate = (text) => text.replace(/^\$\{\{ inputs\.([\w-]+) \}\}$/, (_, name) => inputs[name]);
  const runner = {
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: actionPath,
    GITHUB_WORKSPACE: root,
    GITHUB_BASE_REF: "main",
    GITHUB_REF: "refs/pull/1/merge",
    GITHUB_SHA: head,
    GITHUB_OUTPUT: join(temporary, "output"),
    GITHUB_STEP_SUMMARY: join(temporary, "summary"),
    RUNNER_TEMP: temporary,
  };
  let result;
  for (const step of action.runs.steps.filter(({ run }) => run)) {
    writeFileSync(join(temporary, "step.sh"), step.run);
    const env = Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, evaluate(value)]));
    result = spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", join(temporary, "step.sh")], {
      cwd: join(root, evaluate(step["working-directory"] ?? ".")),
      env: { ...NPM_ENV, ...runner, ...env },
      encoding: "utf8",
    });
    if (result.status !== 0) break;
  }
  return { ...result, temporary, read: (name) => readFileSync(join(temporary, name), "utf8") };
}

test("the action builds itself from a bare checkout, and reports a bug that the pull request tries to hide", {
  timeout: 900_000,
}, () => {
  const { status, stdout, read, temporary } = runAction(checkOutPullRequest(), {}, copyProject());
  expect(stdout).toMatch(/^::warning file=src\/auth\/sessions\.ts,line=\d+,title=ctx missing-await::/m);
  expect(stdout).toMatch(/^::warning title=ctx::This change edits \.repocontextignore/m);
  expect(status).toBe(0);
  expect(read("summary")).toContain("**missing-await**");
  expect(readFileSync(/^markdown-file=(.*)$/m.exec(read("output"))[1], "utf8")).toBe(read("summary"));
  const saved = action.runs.steps.at(-1).with.path.replace("${{ runner.temp }}", temporary);
  expect(readdirSync(saved)).not.toEqual([]);
});

test("with fail-on the action fails, having written its summary and its SARIF file", () => {
  const checkout = checkOutPullRequest();
  const { status, stdout, read } = runAction(checkout, {
    "fail-on": "any",
    "sarif-file": "my results.sarif",
    paths: "src/auth\nsrc/users\n",
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^::error file=/)]);
  expect(read("summary")).toContain("in a change to 1 file");
  expect(sarifErrors(JSON.parse(readFileSync(join(checkout.root, "my results.sarif"), "utf8")))).toEqual([]);
});

test("in a shallow clone the action fails with the fix", () => {
  const { status, stderr } = runAction(checkOutPullRequest({ depth: 1 }));
  expect([status, stderr]).toEqual([2, expect.stringContaining("--unshallow")]);
});

test("no input of the action is ever read as shell code or as an option", () => {
  expect(action.runs.steps.filter(({ run }) => run?.includes("${{"))).toEqual([]);
  const checkout = checkOutPullRequest();
  for (const name of ["base", "config-from", "fail-on", "budget", "paths"]) {
    runAction(checkout, { [name]: '--output=made "; touch made; $(touch made) `touch made` -o made' });
    expect(existsSync(join(checkout.root, "made")), name).toBe(false);
  }
});

test("the documented GitLab job reports a bug that the merge request tries to hide", () => {
  const blocks = [...readFileSync("docs/recipes.md", "utf8").matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) =>
    parse(text),
  );
  const job = blocks.find((block) => block.ctx?.script).ctx;
  const { root, base } = checkOutPullRequest();
  const env = {
    GITLAB_CI: "true",
    CI_PROJECT_DIR: root,
    CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
    CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
  };
  const { status, stdout } = runShell(["set -e", ...job.script].join("\n"), { cwd: root, env });
  expect([status, stdout]).toEqual([1, expect.stringContaining("missing-await")]);
  expect(stdout).toContain("in a change to 2 files");
  for (const path of [...job.artifacts.paths, ...job.cache.paths])
    expect(existsSync(join(root, path)), path).toBe(true);
});
