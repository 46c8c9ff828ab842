import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { CHECKOUT, pathWith, pullRequest, REVIEW, stepsAfter, withInputs } from "../support/action.js";
import { ACTION, runJob } from "../support/github-runner.js";
import { recipeAfter } from "../support/recipes.js";
import { scratchFolder } from "../support/repository.js";
import { sarifErrors } from "../support/sarif.js";
import { runShell } from "../support/shell.js";

describe("on pull_request", () => {
  test("one run of ctx reports a bug that the change tries to hide, and nothing that an earlier step left", () => {
    const litter = { run: "echo private > gha-creds-1.json; echo private >> later.txt" };
    const review = withInputs(REVIEW, { "sarif-file": "my reports/ctx.sarif", budget: "900" });
    const env = { PATH: pathWith("node", `echo "node $2" >&2; exec '${process.execPath}' "$@"`) };
    const { status, stdout, stderr, summary, workspace } = runJob([CHECKOUT, litter, review], pullRequest().trigger, {
      env,
    });
    expect([status, stderr.match(/^node review$/gm)]).toEqual([1, ["node review"]]);
    expect(stdout).toMatch(
      /^::warning title=ctx::This change edits \.repocontextignore.*\n::error file=src\/auth\/sessions\.ts/,
    );
    expect(summary).toMatch(/^## ctx: 1 signal in a change to 2 files\n.*\*\*missing-await\*\*/s);
    expect(summary).not.toMatch(/private|gha-creds/);
    const log = JSON.parse(readFileSync(join(workspace, "my reports/ctx.sarif"), "utf8"));
    expect([sarifErrors(log), log.runs[0].results[0].level]).toEqual([[], "error"]);
  });

  test("two commits of history are enough, and one gives the fix", () => {
    const { trigger } = pullRequest();
    const atDepth = (depth) => runJob([withInputs(CHECKOUT, { "fetch-depth": depth }), REVIEW], trigger);
    expect(atDepth(2)).toMatchObject({ status: 1, summary: expect.stringContaining("in a change to 2 files") });
    expect(atDepth(1)).toMatchObject({ status: 2, stderr: expect.stringContaining("--unshallow"), saved: [] });
  });

  test("paths narrow the review, and without fail-on it passes", () => {
    const review = withInputs(REVIEW, { "fail-on": "", paths: "src/auth\nsrc/users\n" });
    const { status, summary } = runJob([CHECKOUT, review], pullRequest().trigger);
    expect([status, summary]).toEqual([0, expect.stringContaining("1 signal in a change to 1 file")]);
  });

  test("no input of the action is ever read as shell code or as an option", () => {
    expect(ACTION.runs.steps.filter(({ run }) => run?.includes("${{"))).toEqual([]);
    const text = '--output=made "; touch made; $(touch made) `touch made` -o made';
    const names = ["base", "head", "config-from", "fail-on", "budget", "paths", "sarif-file"];
    const { trigger } = pullRequest();
    for (const name of names) {
      const { workspace } = runJob([CHECKOUT, withInputs(REVIEW, { [name]: text })], trigger);
      expect(existsSync(join(workspace, "made")), name).toBe(false);
    }
  });

  test.each([
    ["adds the first comment", "", "POST repos/owner/name/issues/1/comments"],
    ["updates its newest comment", "11\\n12\\n", "PATCH repos/owner/name/issues/comments/12"],
  ])("the comment recipe %s", (_, ownComments, request) => {
    const gh = `if [ "$2" = --paginate ]; then printf '${ownComments}'; else echo "$4 $5"; cat "\${7#body=@}"; fi`;
    const steps = [CHECKOUT, REVIEW, ...parse(recipeAfter("### A comment"))];
    const { stdout, summary } = runJob(steps, pullRequest().trigger, { env: { PATH: pathWith("gh", gh) } });
    expect(stdout).toContain(`${request}\n${summary}`);
  });
});

describe("on pull_request_target", () => {
  test.each([{}, { base: "main" }])("the default checkout is an error, not a pass, with %j", (inputs) => {
    const { status, stderr, summary } = runJob([CHECKOUT, withInputs(REVIEW, inputs)], pullRequest().target);
    expect([status, stderr, summary]).toEqual([2, expect.stringContaining("would not see it"), ""]);
  });

  test("the recipe for forks reviews the pull request without checking it out", () => {
    const { status, summary, workspace } = runJob(stepsAfter("### Forks"), pullRequest().target);
    expect([status, summary]).toEqual([1, expect.stringContaining("1 signal in a change to 2 files")]);
    expect(existsSync(join(workspace, ".repocontextignore"))).toBe(false);
  });
});

test("the GitLab job reports a bug that the merge request tries to hide", () => {
  const job = parse(recipeAfter("## GitLab CI")).ctx;
  const { origin, base, head } = pullRequest();
  const root = scratchFolder();
  // The runner's template holds only settings, so there is no .git/info, and it fetches no branch.
  origin.git("init", "--quiet", `--template=${scratchFolder()}`, root);
  origin.git("-C", root, "fetch", "--quiet", origin.root, `+${head}:refs/pipelines/1`);
  origin.git("-C", root, "checkout", "--quiet", "--force", head);
  writeFileSync(join(root, "left-by-an-earlier-job.txt"), "private\n");
  const env = {
    GITLAB_CI: "true",
    CI_PROJECT_DIR: root,
    CI_COMMIT_SHA: head,
    CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
    CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
  };
  // It pipes the script into the shell.
  const { status, stdout } = runShell('echo "$JOB" | bash -e', {
    cwd: root,
    env: { ...env, JOB: job.script.join("\n") },
  });
  expect([status, stdout]).toEqual([1, expect.stringContaining("missing-await")]);
  expect(readFileSync(join(root, job.artifacts.paths[0]), "utf8")).toMatch(/in a change to 2 files.*```diff/s);
  expect(existsSync(join(root, job.cache.paths[0]))).toBe(true);
});
