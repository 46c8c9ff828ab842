import fc from "fast-check";
import { expect, test } from "vitest";
import { packSchema } from "../../src/pack/schema.js";
import { InputError } from "../../src/support/errors.js";
import { callersOf, fileOf, importOf, referenceCount, reviewOf, signalOf, symbolOf, times } from "../support/drafts.js";

const WORDS = ["const", " x", "(", '"', "\\", "\t", "漢字", "😀", "<|endoftext|>", "12345", "        ", "é"];
const text = fc.string({ unit: fc.constantFrom(...WORDS), maxLength: 12 });
const lines = fc.array(fc.tuple(fc.constantFrom("+", "-", " "), text), { minLength: 1, maxLength: 60, size: "max" });

function hunkAt(start, body) {
  const count = (other) => body.filter(([sign]) => sign !== other).length;
  return `@@ -${start},${count("+")} +${start},${count("-")} @@\n${body.map((line) => line.join("")).join("\n")}`;
}

const drafts = fc
  .record({
    intent: fc.option(fc.array(text, { maxLength: 100, size: "max" }), { nil: undefined }),
    warnings: fc.uniqueArray(text, { maxLength: 4 }),
    files: fc.array(
      fc.record({
        name: fc.constantFrom("src/#.ts", "src/#.test.ts", "lib/#.ts", "docs/#.md"),
        hunks: fc.array(lines, { maxLength: 4 }),
        sizes: fc.array(fc.nat(25), { maxLength: 6 }),
        signals: fc.nat(2),
      }),
      { maxLength: 8 },
    ),
  })
  .map(({ intent, warnings, files }) => {
    const paths = files.map(({ name }, index) => name.replace("#", `f${index}`));
    const perFile = (make) => files.flatMap((file, index) => make(file, paths[index], index));
    return {
      intent: intent?.join("\n"),
      warnings,
      files: perFile(({ hunks, sizes }, path, index) =>
        fileOf(
          path,
          hunks.map((body, at) => hunkAt(at * 100 + 1, body)),
          {
            symbols: sizes.map((bodyLines, at) => symbolOf(`s${at}`, path, { line: at * 70 + 1, bodyLines })),
            uses: paths.slice(0, index % 2),
          },
        ),
      ),
      imports: perFile(({ sizes }, path) => sizes.map((bodyLines, at) => importOf(`i${at}`, [path], { bodyLines }))),
      callers: perFile(({ sizes }, path) => sizes.map((total, at) => callersOf(`s${at}`, path, total))),
      signals: perFile(({ signals }, path) => times(signals, (at) => signalOf(path, at * 150 + 1))),
    };
  });

const renders = fc.constantFrom(
  undefined,
  (pack) => JSON.stringify(pack, null, 2),
  (pack) => pack.files.map(({ path, hunks }) => `# ${path}\n${hunks.join("\n")}`).join("\n"),
);
const budgets = fc.oneof(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 400, max: 6000 }));

/** Runs at `budget`, or at the one that its error asks for. */
async function atWorkingBudget(budget, run) {
  try {
    return await run(budget);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const needed = Number(/(?:minimum is|Use a budget of) (\d+)/.exec(error.message)[1]);
    expect(needed).toBeGreaterThan(budget);
    return run(needed);
  }
}

function expectValid({ pack, text }) {
  expect(referenceCount(text)).toBeLessThanOrEqual(pack.budget.limit);
  expect(packSchema.parse(pack)).toEqual(pack);
}

const inFiles = (files, key) => files.flatMap((file) => file[key]);
const countSites = (callers) => callers.flatMap(({ sites }) => sites).length;

test("a pack is within its budget, fits the schema, counts all it drops, and is the same every time", async () => {
  await fc.assert(
    fc.asyncProperty(drafts, budgets, renders, async (draft, asked, render) => {
      const fitted = await atWorkingBudget(asked, (budget) => reviewOf(draft, budget).fit(render));
      expectValid(fitted);
      const { pack } = fitted;
      const { shortened: _, ...omitted } = pack.budget.omitted;
      const missing = {
        intent: draft.intent && !pack.intent ? 1 : 0,
        files: draft.files.length - pack.files.length,
        hunks: inFiles(draft.files, "hunks").length - inFiles(pack.files, "hunks").length,
        symbols: inFiles(draft.files, "symbols").length - inFiles(pack.files, "symbols").length,
        signals: draft.signals.length - pack.signals.length,
        imports: draft.imports.length - pack.imports.length,
        callers: draft.callers.length - pack.dependencies.callers.length,
        sites: countSites(draft.callers.map(({ forms }) => forms[1].item)) - countSites(pack.dependencies.callers),
        warnings: draft.warnings.length - pack.warnings.length,
      };
      expect(omitted).toEqual(Object.fromEntries(Object.entries(missing).filter(([, count]) => count > 0)));
      expect(inFiles(draft.files, "hunks")).toEqual(expect.arrayContaining(inFiles(pack.files, "hunks")));
      expect((await reviewOf(draft, pack.budget.limit).fit(render)).text).toBe(fitted.text);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test("split packs are each within the budget, and lose and repeat no line or signal", async () => {
  await fc.assert(
    fc.asyncProperty(drafts, budgets, renders, async (draft, asked, render) => {
      const fitted = await atWorkingBudget(asked, (budget) => reviewOf(draft, budget).split(render));
      fitted.forEach(expectValid);
      const packs = fitted.map(({ pack }) => pack);
      const notices = fitted.flatMap((one) => one.notices).join("\n");
      for (const { path, hunks } of draft.files) {
        const entries = packs.flatMap(({ files }) => files.filter((file) => file.path === path));
        const bodies = (texts) => texts.flatMap((hunk) => hunk.split("\n").slice(1));
        expect(entries.length).toBeGreaterThan(0);
        expect(bodies(inFiles(entries, "hunks"))).toEqual(bodies(hunks));
        if (!notices.includes(`A hunk of ${path} `)) expect(inFiles(entries, "hunks")).toEqual(hunks);
      }
      const signals = packs.reduce((sum, pack) => sum + pack.signals.length + (pack.budget.omitted.signals ?? 0), 0);
      expect(signals).toBe(draft.signals.length);
    }),
    { seed: 3, numRuns: 120 },
  );
});
