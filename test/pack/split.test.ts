import { expect, test } from "vitest";
import { InputError } from "../../src/support/errors.js";
import { fileOf, hunkOf, importOf, reviewOf, signalOf, symbolOf, times } from "../support/drafts.js";
import { createRepository } from "../support/repository.js";

const split = async (parts, budget, options) =>
  (await reviewOf(parts, budget, options).split()).map(({ pack }) => pack);
const pathsOf = (pack) => pack.files.map(({ path }) => path);

test("a change that fits is one pack, and so is an empty one", async () => {
  for (const parts of [{ files: [fileOf("a.ts", [hunkOf(1, 3)])] }, {}]) {
    expect(await reviewOf(parts, 1000).split()).toEqual([await reviewOf(parts, 1000).fit()]);
  }
});

test("a test stays with its subject, a file with what it imports, and a folder together", async () => {
  const file = (path, uses = []) => fileOf(path, [hunkOf(1, 28)], { uses });
  const files = [
    file("api/route.ts", ["db/query.ts"]),
    file("core/user.ts"),
    file("db/query.ts"),
    file("test/user.test.ts"),
    file("ui/button.ts"),
    file("ui/menu.ts"),
  ];
  expect((await split({ files }, 1100)).map(pathsOf)).toEqual([
    ["api/route.ts", "db/query.ts"],
    ["core/user.ts", "test/user.test.ts"],
    ["ui/button.ts", "ui/menu.ts"],
  ]);
});

test("each pack has the intent, its own context and its own signals", async () => {
  const packs = await split(
    {
      intent: "Tidy up",
      files: [fileOf("a.ts", [hunkOf(1, 50)]), fileOf("b.ts", [hunkOf(1, 50)])],
      imports: [importOf("forA", ["a.ts"]), importOf("forB", ["b.ts"]), importOf("shared", ["a.ts", "b.ts"])],
      signals: [signalOf("a.ts", 3), signalOf("caller.ts", 9, ["b.ts"])],
    },
    1000,
  );
  expect(
    packs.map((pack) => [pack.intent, pack.imports.map(({ name }) => name), pack.signals.map(({ path }) => path)]),
  ).toEqual([
    ["Tidy up", ["forA", "shared"], ["a.ts"]],
    ["Tidy up", ["forB", "shared"], ["caller.ts"]],
  ]);
});

test("a file in several packs takes its symbols, signals and definitions to the hunks they concern", async () => {
  const symbols = [symbolOf("top", "a.ts", { line: 1 }), symbolOf("bottom", "a.ts", { line: 490 })];
  const packs = await split(
    {
      files: [fileOf("a.ts", [hunkOf(5, 50, "first"), hunkOf(500, 50, "second")], { symbols })],
      imports: [importOf("first0", ["a.ts"]), importOf("second0", ["a.ts"])],
      signals: [signalOf("a.ts", 510)],
    },
    1000,
  );
  const names = (items) => items.map(({ name }) => name);
  expect(packs.map((pack) => [names(pack.files[0].symbols), names(pack.imports), pack.signals.length])).toEqual([
    [["top"], ["first0"], 0],
    [["bottom"], ["second0"], 1],
  ]);
});

test("without the diff, packs share out the context", async () => {
  const files = times(6, (n) => fileOf(`f${n}.ts`, [hunkOf(1, 5)]));
  const imports = times(60, (n) => importOf(`load${n}`, [`f${n % 6}.ts`]));
  const packs = await split({ files, imports }, 1000, { includeDiff: false });
  expect(packs.flatMap((pack) => pack.imports)).toHaveLength(60);
});

test("a hunk larger than the budget is cut into hunks that git applies", async () => {
  const lines = (word) => times(300, (n) => (n % 3 ? `${word} number ${n}` : `kept ${n}`)).join("\n");
  const repository = createRepository({ "a.txt": lines("old") });
  repository.write({ "a.txt": lines("new") });
  const diff = repository.git("diff");
  const [header, hunk] = [diff.slice(0, diff.indexOf("@@")), diff.slice(diff.indexOf("@@"), -1)];
  const fitted = await reviewOf({ files: [fileOf("a.txt", [hunk])] }, 500).split();
  const pieces = fitted.flatMap(({ pack }) => pack.files[0].hunks);
  const warning = "A hunk of a.txt is larger than the budget, so it was cut between lines across packs.";
  expect(pieces.length).toBeGreaterThan(5);
  expect(fitted.flatMap(({ notices }) => notices)).toEqual([warning]);
  expect(fitted.map(({ pack }) => pack.warnings)).toEqual(pieces.map(() => [warning]));

  repository.git("checkout", "a.txt");
  repository.write({ "cut.patch": `${header}${pieces.join("\n")}\n` });
  repository.git("apply", "--unidiff-zero", "cut.patch");
  expect(repository.git("diff")).toBe(diff);
});

test("a line larger than the budget is an error that names a budget which works", async () => {
  const line = (words) => `@@ -0,0 +1,2 @@\n+short\n+${times(words, String).join(" ")}`;
  const parts = { files: [fileOf("a.ts", [line(300)]), fileOf("b.ts", [line(600)])] };
  const error = await split(parts, 400).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain("one line of b.ts");
  const needed = Number(/budget of (\d+) or more/.exec(error.message)[1]);
  expect((await split(parts, needed)).flatMap(pathsOf)).toEqual(["a.ts", "b.ts"]);
});
