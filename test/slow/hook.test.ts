import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { aboutToPushABug, writeScript } from "../support/pushing.js";
import { CTX, scratchFolder } from "../support/repository.js";

test("the hook advises in text and lets the push through, whatever the repository's settings say", async () => {
  const { cli, push, write, isPublished } = aboutToPushABug();
  write({ ".repocontext.json": '{ "failOn": "any" }' });
  await cli(["hook", "install"]);
  const { output } = push(["origin", "main"]);
  expect(output).toContain("Reviewing 1 commit for main.");
  expect(output).toMatch(/src\/auth\/sessions\.ts:\d+ missing-await/);
  expect(isPublished("main")).toBe(true);
});

test("--fail-on blocks the push for its rules only, even when the reviewer breaks", async () => {
  const { cli, push, isPublished } = aboutToPushABug();
  await cli(["hook", "install", "--fail-on", "missing-await", "--reviewer", "exit 9"]);
  expect(push(["origin", "main"])).toEqual({ status: 1, output: expect.stringContaining("The push is blocked") });
  expect(isPublished("main")).toBe(false);
  await cli(["hook", "install", "--fail-on", "deprecated-use"]);
  expect(push(["origin", "main"]).status).toBe(0);
});

test.each([
  ["is missing", undefined],
  ["crashes with exit code 1", "throw new Error('broken')"],
])("the push goes ahead with a warning when ctx %s", async (_, program) => {
  const { cli, push, hook, isPublished } = aboutToPushABug();
  await cli(["hook", "install", "--fail-on", "any"]);
  const elsewhere = join(scratchFolder(), "ctx.js");
  if (program) writeFileSync(elsewhere, program);
  writeScript(hook, readFileSync(hook, "utf8").replace(CTX, elsewhere).replace("else ctx ", "else no-such-ctx "));
  expect(push(["origin", "main"]).output).toContain("this push was not reviewed");
  expect(isPublished("main")).toBe(true);
});

test("the push goes ahead with a warning when the review fails", async () => {
  const { cli, push, write, isPublished } = aboutToPushABug();
  await cli(["hook", "install", "--fail-on", "any"]);
  write({ ".repocontext.json": "{ broken" });
  expect(push(["origin", "main"]).output).toMatch(/warning: .*\.repocontext\.json/);
  expect(isPublished("main")).toBe(true);
});

describe("an existing hook", () => {
  test("keeps its arguments, its input and its veto", async () => {
    const { cli, git, push, hook, root, remote, isPublished } = aboutToPushABug();
    const record = join(root, ".git/seen");
    writeScript(hook, `#!/bin/sh\n{ echo "$@"; cat; } > '${record}'\n[ -z "$VETO" ]\n`);
    const [local, published] = git("rev-parse", "main", "origin/main").split("\n");
    await cli(["hook", "install"]);
    expect(push(["origin", "main"], { env: { VETO: "1" } }).status).toBe(1);
    expect(isPublished("main")).toBe(false);
    expect(readFileSync(record, "utf8")).toBe(
      `origin ${remote}\nrefs/heads/main ${local} refs/heads/main ${published}\n`,
    );
    expect(push(["origin", "main"])).toEqual({ status: 0, output: expect.stringContaining("missing-await") });
  });

  test("that chooses its work by its own name still finds it", async () => {
    const { cli, push, hook, root } = aboutToPushABug();
    writeScript(
      join(root, ".git/dispatch"),
      '#!/bin/sh\ntask="$(dirname "$0")/$(basename "$0").task"\n[ ! -x "$task" ] || "$task"\n',
    );
    writeScript(`${hook}.task`, "#!/bin/sh\necho Refused >&2\nexit 1\n");
    symlinkSync("../dispatch", hook);
    await cli(["hook", "install"]);
    expect(push(["origin", "main"])).toEqual({ status: 1, output: expect.stringContaining("Refused") });
    expect(readdirSync(join(root, ".git")).filter((name) => name.startsWith("hooks"))).toEqual(["hooks"]);
  });

  test("that was switched off stays off", async () => {
    const { cli, push, hook } = aboutToPushABug();
    writeFileSync(hook, "#!/bin/sh\nexit 1\n", { mode: 0o644 });
    await cli(["hook", "install"]);
    expect(push(["origin", "main"]).status).toBe(0);
  });
});

test("core.hooksPath is honoured, from a subfolder too", async () => {
  const { cli, git, push, root } = aboutToPushABug();
  git("config", "core.hooksPath", "tools/hooks");
  expect((await cli(["hook", "install", "-C", "src"])).stdout).toBe(`Installed ${root}/tools/hooks/pre-push\n`);
  expect(push(["origin", "main"]).output).toContain("missing-await");
});

test("a linked worktree installs the shared hook, and its pushes are reviewed", async () => {
  const { cli, git, push, hook } = aboutToPushABug();
  const cwd = join(scratchFolder(), "linked");
  git("worktree", "add", "--quiet", "-b", "topic", cwd);
  expect((await cli(["hook", "install"], { cwd })).stdout).toBe(`Installed ${hook}\n`);
  expect(push(["origin", "topic"], { cwd }).output).toContain("missing-await");
});
