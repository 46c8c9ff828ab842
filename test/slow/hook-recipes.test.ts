import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { aboutToPushABug, withRemote } from "../support/pushing.js";
import { recipeAfter } from "../support/recipes.js";
import { CTX, scratchFolder, TEST_ENV } from "../support/repository.js";
import { pathWithCtx } from "../support/shell.js";

const HUSKY_LINES = recipeAfter("husky, above");
const LEFTHOOK_SCRIPT = recipeAfter("lefthook, in an executable");
const LEFTHOOK_SETTINGS = recipeAfter("and in `lefthook.yml`");

const blocking = (recipe) => recipe.replace("hook run", "hook run --fail-on any");

/** A stand-in for Git LFS, which uploads what the ref lines name, and with none uploads nothing and succeeds. */
function pathWithLfs() {
  const folder = scratchFolder();
  const script = '#!/bin/sh\ncat > .git/uploaded\n[ -z "$UPLOAD_FAILS" ]\n';
  writeFileSync(join(folder, "git-lfs"), script, { mode: 0o755 });
  return folder + delimiter + pathWithCtx();
}

function withLfs() {
  const repository = aboutToPushABug();
  const uploaded = () => readFileSync(join(repository.root, ".git/uploaded"), "utf8");
  return { ...repository, uploaded, env: { PATH: pathWithLfs(), HUSKY: "", LEFTHOOK: "" } };
}

describe("husky", () => {
  function underHusky(script) {
    const repository = withLfs();
    const env = { ...TEST_ENV, ...repository.env };
    execFileSync(process.execPath, [resolve("node_modules/husky/bin.js")], { cwd: repository.root, env });
    if (script) repository.write({ ".husky/pre-push": `${script}git lfs pre-push "$@"\n` });
    return repository;
  }

  test("install changes nothing, and prints the recipe of the manual", async () => {
    const { cli, root } = underHusky();
    const hook = readFileSync(join(root, ".husky/_/pre-push"), "utf8");
    expect((await cli(["hook", "install", "--fail-on", "any"])).stdout).toContain(blocking(HUSKY_LINES));
    expect([readdirSync(join(root, ".husky")), readFileSync(join(root, ".husky/_/pre-push"), "utf8")]).toEqual([
      ["_"],
      hook,
    ]);
  });

  test("the recipe reviews the push, and leaves the next command exactly what git gave", async () => {
    const { cli, push, env, refLine, uploaded } = underHusky(HUSKY_LINES);
    expect(push(["origin", "main"], { env })).toEqual({ status: 0, output: expect.stringContaining("missing-await") });
    expect(uploaded()).toBe(refLine);
    expect(push(["origin", "main"], { env }).status).toBe(0);
    expect(uploaded()).toBe("");
    expect((await cli(["doctor"])).stdout).toMatch(/^ok +hook/m);
  });

  test("the recipe blocks on a signal, and gives way when ctx is missing", () => {
    const { push, env, write, refLine, uploaded } = underHusky(blocking(HUSKY_LINES));
    expect(push(["origin", "main"], { env }).status).toBe(1);
    write({ ".husky/pre-push": `${blocking(HUSKY_LINES).replace("ctx", "no-such-ctx")}git lfs pre-push\n` });
    expect(push(["origin", "main"], { env })).toEqual({ status: 0, output: expect.stringContaining("not found") });
    expect(uploaded()).toBe(refLine);
  });

  test("the earlier recipe is told of at each push, and doctor prints its replacement", async () => {
    const { cli, push, env, uploaded } = underHusky('ctx hook run "$@" || [ $? -ne 1 ]\n');
    expect(push(["origin", "main"], { env }).output).toMatch(/warning: .*Git LFS.*ctx doctor/);
    expect(uploaded()).toBe("");
    const { status, stdout } = await cli(["doctor"]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^warn +hook .*\.husky\/pre-push/m)]);
    expect(stdout).toContain(`\n${HUSKY_LINES}`);
  });
});

describe("lefthook", () => {
  function underLefthook() {
    const repository = withLfs();
    const program = createRequire(import.meta.url).resolve(`lefthook-${process.platform}-${process.arch}/bin/lefthook`);
    const env = { ...repository.env, PATH: dirname(program) + delimiter + repository.env.PATH };
    repository.write({
      ".git/info/exclude": "*lefthook*\n",
      ".lefthook/pre-push/ctx.sh": blocking(LEFTHOOK_SCRIPT),
      "lefthook.yml": LEFTHOOK_SETTINGS,
    });
    execFileSync(program, ["install"], { cwd: repository.root, env: { ...TEST_ENV, ...env } });
    return { ...repository, env };
  }

  test("install prints the recipe of the manual", async () => {
    const { stdout } = await underLefthook().cli(["hook", "install", "--fail-on", "any"]);
    expect(stdout).toContain(blocking(LEFTHOOK_SCRIPT));
    expect(stdout).toContain(LEFTHOOK_SETTINGS);
  });

  test("the recipe blocks a branch that is not checked out, and shares the input with Git LFS", async () => {
    const { cli, git, push, env, refLine, uploaded } = underLefthook();
    git("switch", "--quiet", "--create", "other", "--track", "origin/main");
    expect(push(["origin", "main"], { env })).toEqual({ status: 1, output: expect.stringContaining("missing-await") });
    expect(uploaded()).toBe(refLine);
    expect((await cli(["doctor"])).stdout).toMatch(/^ok +hook/m);
  });

  test("the recipe blocks a commit that only deletes a file", () => {
    const { git, commit, push, env } = underLefthook();
    git("push", "--quiet", "--no-verify", "--set-upstream", "origin", "main");
    commit({ "src/users/store.ts": null });
    const { status, output } = push(["origin", "main"], { env });
    expect([status, output]).toEqual([1, expect.stringContaining("removed-symbol-in-use")]);
  });
});

describe("the installed hook", () => {
  test("pushes for Git LFS once the repository uses it, and stops the push if that fails", async () => {
    const { cli, git, push, env, root, refLine, uploaded } = withLfs();
    await cli(["hook", "install"]);
    push(["origin", "main~1:refs/heads/old"], { env });
    expect(existsSync(join(root, ".git/uploaded"))).toBe(false);
    mkdirSync(join(root, ".git/lfs/objects"), { recursive: true });
    expect(push(["origin", "main"], { env: { ...env, UPLOAD_FAILS: "1" } }).status).toBe(1);
    expect(uploaded()).toBe(refLine);
    expect(git("ls-remote", "origin", "main")).toContain(git("rev-parse", "main~1").trim());
  });

  test("says when its folder serves every repository", async () => {
    const { cli, git } = withRemote();
    const env = { GIT_CONFIG_GLOBAL: join(scratchFolder(), "config") };
    writeFileSync(env.GIT_CONFIG_GLOBAL, `[core]\nhooksPath = ${scratchFolder()}\n`);
    expect((await cli(["hook", "install"], { env })).stdout).toContain("every repository");
    git("config", "core.hooksPath", ".git/hooks");
    expect((await cli(["hook", "install"], { env })).stdout).not.toContain("every repository");
  });
});

describe("a hook that version 0.1.0 installed, with --fail-on missing-await", () => {
  function withStoredHook() {
    const repository = withLfs();
    cpSync("fixtures/stored-hook-1/pre-push", repository.hook);
    chmodSync(repository.hook, 0o755);
    return repository;
  }

  test("still runs the hook before it, blocks, and can be removed", async () => {
    const { cli, push, env, hook, refLine, uploaded } = withStoredHook();
    const earlier = '#!/bin/sh\ngit lfs pre-push "$@"\n';
    writeFileSync(`${hook}-before-ctx`, earlier, { mode: 0o755 });
    expect(push(["origin", "main"], { env })).toEqual({ status: 1, output: expect.stringContaining("missing-await") });
    expect(uploaded()).toBe(refLine);
    await cli(["hook", "uninstall"]);
    expect(readFileSync(hook, "utf8")).toBe(earlier);
  });

  test("gets a warning from doctor when it stands in the way of Git LFS", async () => {
    const { cli, root, hook } = withStoredHook();
    writeFileSync(hook, readFileSync(hook, "utf8").replace("/opt/ctx/bin/ctx.js", CTX));
    expect((await cli(["doctor"])).stdout).toMatch(/^ok +hook/m);
    mkdirSync(join(root, ".git/lfs/objects"), { recursive: true });
    expect((await cli(["doctor"])).stdout).toMatch(/^warn +hook .*Git LFS/m);
    await cli(["hook", "install"]);
    expect((await cli(["doctor"])).stdout).toMatch(/^ok +hook/m);
  });
});
