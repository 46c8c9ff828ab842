import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { changeIn, isolateEnvironment, outline } from "../support/changes.js";
import { builtOnce, createRepository, scratchFolder } from "../support/repository.js";

isolateEnvironment();

/** `trunk`, `release` off it, and `feature` off that; the first two have moved on. */
const history = builtOnce((trunk = "main") => {
  const repo = createRepository({ "start.ts": "start\n" }, { initArgs: [`--initial-branch=${trunk}`] });
  repo.git("checkout", "-qb", "release");
  const fork = repo.commit({ "release.ts": "release\n" });
  repo.git("checkout", "-qb", "feature");
  const first = repo.commit({ "one.ts": "one\n" });
  repo.commit({ "two.ts": "two\n" });
  for (const branch of ["release", trunk]) {
    repo.git("checkout", "-q", branch);
    repo.commit({ [`later-${branch}.ts`]: `${branch}\n` });
  }
  return { ...repo, fork, first };
});

function cloneOf(repo, ...args) {
  const root = scratchFolder();
  repo.git("clone", "-q", "--branch=feature", ...args, `file://${repo.root}`, root);
  return { root, git: (...more) => repo.git("-C", root, ...more) };
}

function inCi(variables, event?) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  if (!event) return;
  const file = join(scratchFolder(), "event.json");
  writeFileSync(file, JSON.stringify(event));
  vi.stubEnv("GITHUB_EVENT_PATH", file);
}

const files = async (root, request?) => outline(await changeIn(root, request));
const FEATURE = ["added one.ts", "added two.ts"];
const WITH_RELEASE = ["added one.ts", "added release.ts", "added two.ts"];

describe("the default branch", () => {
  it.each(["main", "master", "production"])("is found when called %s, with or without a remote", async (name) => {
    const repo = history(name);
    expect(await files(cloneOf(repo).root)).toEqual(WITH_RELEASE);
    expect(await files(cloneOf(repo, "--origin=upstream").root)).toEqual(WITH_RELEASE);
    expect(await files(repo.root)).toEqual([]);
    repo.git("checkout", "-q", "feature");
    expect(await files(repo.root)).toEqual(WITH_RELEASE);
  });

  it("is not guessed among equals", async () => {
    const repo = history("production");
    repo.git("reflog", "expire", "--expire=all", "--all");
    const change = await changeIn(repo.root);
    expect([change.files, change.warnings]).toEqual([[], [expect.stringContaining("Name one with --base")]]);
  });

  it("gives way to --base, which may name a branch that only the remote has", async () => {
    expect(await files(cloneOf(history()).root, { base: "release" })).toEqual(FEATURE);
  });

  it("must share history with HEAD", async () => {
    const repo = history();
    repo.git("checkout", "-q", "--orphan", "pages");
    repo.commit();
    await expect(files(repo.root)).rejects.toThrow("main shares no history with this change");
  });
});

describe("in CI", () => {
  it("takes the target of a pull or merge request, with a detached head", async () => {
    const repo = history();
    const clone = cloneOf(repo);
    clone.git("checkout", "-q", "--detach");
    inCi({ CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main", CI_MERGE_REQUEST_DIFF_BASE_SHA: repo.fork });
    expect(await files(clone.root)).toEqual(FEATURE);
    inCi({ CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "", CI_MERGE_REQUEST_DIFF_BASE_SHA: "", GITHUB_BASE_REF: "release" });
    expect(await files(clone.root)).toEqual(FEATURE);
    inCi({ GITHUB_WORKSPACE: repo.root });
    expect(await files(clone.root)).toEqual(WITH_RELEASE);
  });

  it("takes the first parent of GitHub's merge ref, two commits deep", async () => {
    const repo = history();
    repo.git("checkout", "-qb", "merge", "release");
    repo.git("merge", "-qm", "Merge", "feature");
    inCi({
      GITHUB_BASE_REF: "release",
      GITHUB_REF: "refs/pull/1/merge",
      GITHUB_SHA: repo.git("rev-parse", "HEAD").trim(),
    });
    expect(await files(cloneOf(repo, "--branch=merge", "--depth=2").root)).toEqual(FEATURE);
  });

  it("takes what was pushed, on the default branch", async () => {
    const repo = history();
    const { root } = cloneOf(repo);
    inCi({ CI_DEFAULT_BRANCH: "feature", CI_COMMIT_BRANCH: "feature", CI_COMMIT_BEFORE_SHA: repo.first });
    expect(await files(root)).toEqual(["added two.ts"]);
    inCi({ GITHUB_REF: "refs/heads/feature" }, { before: repo.fork, repository: { default_branch: "feature" } });
    expect(await files(root)).toEqual(FEATURE);
    inCi({}, { before: repo.fork, repository: { default_branch: "main" } });
    expect(await files(root)).toEqual(WITH_RELEASE);
  });
});

describe("a CI job never passes on a change that it did not see", () => {
  const repository = { default_branch: "main" };
  const idOf = (repo, name) => repo.git("rev-parse", name).trim();

  it.each([
    ["a pull request", (sha) => ({ pull_request: { base: { ref: "release" }, head: { sha } } })],
    ["a merge queue", (head_sha) => ({ merge_group: { head_sha } })],
    ["another workflow's run", (head_sha) => ({ workflow_run: { head_sha } })],
    ["a push", (after) => ({ after })],
    ["a comment on a pull request", () => ({ issue: { pull_request: {} } })],
  ])("for %s with the default branch checked out", async (_, eventFor) => {
    const repo = history();
    inCi({}, { repository, ...eventFor(idOf(repo, "feature")) });
    await expect(files(repo.root)).rejects.toThrow("would not see it");
    expect(await files(repo.root, { head: "feature" })).toEqual(expect.arrayContaining(FEATURE));
    expect(await files(repo.root, { range: "release...feature" })).toEqual(FEATURE);
  });

  it("for a run that follows a push to the default branch, whose start it is not told", async () => {
    const repo = history();
    inCi({}, { repository, workflow_run: { event: "push", head_sha: idOf(repo, "main") } });
    await expect(files(repo.root)).rejects.toThrow("HEAD adds nothing to main");
    expect(await files(repo.root, { base: "main~1", head: "HEAD" })).toEqual(["added later-main.ts"]);
  });

  it("for a merge request with another commit checked out", async () => {
    const repo = history();
    inCi({ CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "release", CI_COMMIT_SHA: idOf(repo, "feature") });
    await expect(files(repo.root)).rejects.toThrow("would not see it");
  });

  it("for a pull request that has been merged since", async () => {
    const repo = history();
    const [base, head] = [idOf(repo, "release"), idOf(repo, "feature")];
    repo.git("checkout", "-q", "release");
    repo.git("merge", "-qm", "Merge", "feature");
    inCi({}, { pull_request: { base: { ref: "release", sha: base }, head: { sha: head } } });
    expect(await files(repo.root, { head: "feature" })).toEqual(FEATURE);
  });

  it("for a force push, whose start is in no clone", async () => {
    const repo = history();
    const commits = [{ id: repo.first }, { id: idOf(repo, "feature") }];
    const event = { repository: { default_branch: "feature" }, before: "1".repeat(40), forced: true };
    inCi({ GITHUB_REF: "refs/heads/feature" }, { ...event, commits });
    expect(await files(repo.root, { head: "feature" })).toEqual(FEATURE);
    inCi({}, event);
    await expect(files(repo.root, { head: "feature" })).rejects.toThrow(`git fetch origin ${event.before}`);
  });

  it("for the first push of the default branch, which a scheduled pipeline is not", async () => {
    const { root } = history();
    const [everything, zeros] = [["added later-main.ts", "added start.ts"], "0".repeat(40)];
    inCi({ CI_DEFAULT_BRANCH: "main", CI_COMMIT_BRANCH: "main", CI_COMMIT_BEFORE_SHA: zeros });
    expect(await files(root)).toEqual([]);
    inCi({ CI_PIPELINE_SOURCE: "push" });
    expect(await files(root)).toEqual(everything);
    inCi({ GITHUB_REF: "refs/heads/main" }, { repository, before: zeros });
    expect(await files(root, { head: "HEAD" })).toEqual(everything);
  });
});

describe("a shallow clone", () => {
  it.each([
    ["the CI base", { GITHUB_ACTIONS: "true", GITHUB_BASE_REF: "main" }, [], {}],
    ["the default branch", {}, [], {}],
    ["the merge base", {}, ["--no-single-branch"], {}],
    ["the merge base of a range", {}, ["--no-single-branch"], { range: "origin/main...HEAD" }],
    ["the base named", {}, [], { base: "main" }],
    ["the start of a range", {}, [], { range: "HEAD~3..HEAD" }],
  ])("without %s gives a command that fixes it", async (_name, variables, args, request) => {
    const clone = cloneOf(history(), "--depth=1", ...args);
    inCi(variables);
    const error = await files(clone.root, request).catch((thrown) => thrown);
    expect(error.name).toBe("InputError");
    clone.git(.../git (fetch [^,(]*)/.exec(error.message)[1].replaceAll("'", "").trim().split(" "));
    expect(await files(clone.root, request)).toEqual(WITH_RELEASE);
  });

  it("does not take its oldest commit for a root", async () => {
    const { root } = cloneOf(history(), "--depth=1");
    await expect(files(root, { commit: "HEAD" })).rejects.toThrow("too shallow to have the parent of HEAD");
  });
});
