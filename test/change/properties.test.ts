import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { hunksBetween, splitLines } from "../../src/change/lines/hunks.js";
import { readChange } from "../../src/change/read-change.js";
import { InputError } from "../../src/support/errors.js";
import { contentsOf, isolateEnvironment, numbered, open } from "../support/changes.js";
import { createRepository, TEST_ENV } from "../support/repository.js";

isolateEnvironment();

const LINES = [
  "",
  "}",
  "  return x;",
  "-- x",
  "++ y",
  "@@ -1 +1 @@",
  "\\ z",
  "é 😀",
  "call();",
  "\tif (a) {",
  "diff --git",
];
const PATHS = ["a#.ts", "a/b#.ts", "b/a b#.ts", "é#.ts", "src/deep/c#.ts"].flatMap((path) =>
  ["", "1", "2", "3"].map((suffix) => path.replace("#", suffix)),
);

const line = fc.oneof(
  fc.constantFrom(...LINES),
  fc.nat(40).map((number) => `unique(${number});`),
);
const splice = fc.tuple(fc.nat(30), fc.nat(4), fc.array(line, { maxLength: 4 }));

/** A file before and after some edits; null where it does not exist. */
const versions = fc
  .record({
    lines: fc.array(line, { maxLength: 30, size: "max" }),
    splices: fc.array(splice, { maxLength: 3 }),
    lineEnd: fc.constantFrom("\n", "\n", "\r\n"),
    ended: fc.tuple(fc.boolean(), fc.boolean()),
    fate: fc.constantFrom("edited", "edited", "edited", "added", "deleted"),
  })
  .map(({ lines, splices, lineEnd, ended, fate }) => {
    const edited = splices.reduce((all, [at, count, added]) => all.toSpliced(at, count, ...added), lines);
    const text = (all, end) => all.join(lineEnd) + (end ? lineEnd : "");
    return [fate === "added" ? null : text(lines, ended[0]), fate === "deleted" ? null : text(edited, ended[1])];
  });

function rebuild(oldText, newText, hunks) {
  const [lines, newLines] = [splitLines(oldText), splitLines(newText)];
  for (const { oldLine, removed, newLine, added } of hunks.flatMap(({ edits }) => edits).reverse()) {
    lines.splice(oldLine - 1, removed, ...newLines.slice(newLine - 1, newLine - 1 + added));
  }
  return lines.join("");
}

it("gives edits that turn the old text into the new", () => {
  fc.assert(
    fc.property(versions, ([before, after]) => {
      expect(rebuild(before ?? "", after ?? "", hunksBetween(before ?? "", after ?? ""))).toBe(after ?? "");
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it("gives such edits for a shuffle too large to diff exactly", () => {
  const shuffled = (length) =>
    fc.array(fc.nat(300), { minLength: length, maxLength: length }).map((all) => all.join("\n"));
  fc.assert(
    fc.property(fc.oneof(shuffled(400), shuffled(3000)), fc.oneof(shuffled(400), shuffled(3000)), (before, after) => {
      expect(rebuild(before, after, hunksBetween(before, after))).toBe(after);
    }),
    { seed: 2, numRuns: 20, endOnFailure: true },
  );
});

it("gives hunks that git apply turns into the new text, at the lines that they name", () => {
  const pairs = fc
    .sample(versions, { seed: 5, numRuns: 500 })
    .map(([before, after], index) => ({ path: `${index}.txt`, before: before ?? "", after: after ?? "" }))
    .filter(({ before, after }) => before !== after);
  const patchOf = ({ path, before, after }) =>
    [`--- a/${path}`, `+++ b/${path}`, ...hunksBetween(before, after).map(({ text }) => text), ""].join("\n");
  const { root, write } = createRepository();
  write({
    ...Object.fromEntries(pairs.map(({ path, before }) => [path, before])),
    "all.patch": pairs.map(patchOf).join(""),
  });

  const options = { cwd: root, env: { ...TEST_ENV, LC_ALL: "C" }, encoding: "utf8" };
  const { status, stderr } = spawnSync("git", ["apply", "--verbose", "--whitespace=nowarn", "all.patch"], options);
  // Git also applies a hunk whose line number is wrong, and says that it had to move it.
  const remarks = stderr.split("\n").filter((line) => !/^(Checking patch|Applied patch .* cleanly|$)/.test(line));
  expect({ status, remarks }).toEqual({ status: 0, remarks: [] });
  expect(pairs.map((pair) => ({ ...pair, after: readFileSync(join(root, pair.path), "utf8") }))).toEqual(pairs);
  expect(pairs.filter(({ before, after }) => hunksBetween(before, after).length > 1).length).toBeGreaterThan(20);
});

const DIFF_OPTIONS = ["-U0", "-U3", "--no-prefix", "--color=always", "--histogram"];

it.each(DIFF_OPTIONS)("agrees between a range and its patch made with %s, for random trees", async (option) => {
  const repo = createRepository({});
  const repository = await open(repo.root);
  const commitSide = (files, side) => {
    repo.git("rm", "-rfq", "--ignore-unmatch", ".");
    return repo.commit(
      Object.fromEntries(PATHS.map((path, index) => [path, files[index][side]]).filter(([, text]) => text !== null)),
    );
  };
  await fc.assert(
    fc.asyncProperty(fc.array(versions, { minLength: PATHS.length, maxLength: PATHS.length }), async (files) => {
      const [before, after] = [commitSide(files, 0), commitSide(files, 1)];
      const expected = await contentsOf(await readChange(repository, { range: `${before}..${after}` }));
      const diff = repo.git("diff", "--no-renames", option, before, after);
      expect(await contentsOf(await readChange(repository, { diff }))).toEqual(expected);
      repo.git("checkout", "-q", before);
      expect(await contentsOf(await readChange(repository, { diff }))).toEqual(expected);
    }),
    { seed: DIFF_OPTIONS.indexOf(option), numRuns: 2, unbiased: true, endOnFailure: true },
  );
});

it("answers a mutated patch with a change or an InputError", async () => {
  const repo = createRepository({ "a.ts": numbered("a", 20), "é b.ts": "x", "old.ts": numbered("o", 9), bin: "\0" });
  repo.commit({
    "a.ts": numbered("a", 21, { 3: "" }),
    "é b.ts": "y",
    "old.ts": null,
    "new.ts": numbered("o", 8),
    bin: "\0\0",
  });
  repo.commit({ "added.ts": "added\n", "é b.ts": null });
  const repository = await open(repo.root);
  const tree = await repository.workingTree();
  const commits = await repository.resolveCommits(["HEAD"]);
  // No run changes what git would answer.
  Object.assign(repository, { workingTree: async () => tree, resolveCommits: async () => commits });
  const patch = repo.git("format-patch", "--stdout", "-2");
  const insertion = fc.constantFrom(
    "",
    "\n",
    "\0",
    '"',
    "\\",
    "../",
    "/",
    "@@",
    "-",
    "+",
    "0",
    "999999999",
    " ",
    "/dev/null",
  );

  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.noBias(fc.nat(patch.length)), fc.constantFrom(0, 1, 3, 40, 5000), insertion), {
        minLength: 1,
        maxLength: 3,
      }),
      async (mutations) => {
        const diff = mutations.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), patch);
        try {
          const { files } = await readChange(repository, { diff });
          for (const { path } of files) expect(path).not.toMatch(/^\/|(^|\/)\.\.?(\/|$)|^$/);
          outcomes.add("change");
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          outcomes.add("refused");
        }
      },
    ),
    { seed: 4, numRuns: 600 },
  );
  expect(outcomes).toEqual(new Set(["change", "refused"]));
});
