import fc from "fast-check";
import { expect, test } from "vitest";
import { packSchema } from "../../src/pack/schema.js";
import { referenceCount, times } from "../support/drafts.js";
import { createRepository } from "../support/repository.js";

const FORMATS = ["json", "markdown", "prompt", "text", "github", "sarif"];
const LITERALS = ["plain", "漢字 😀", "<|endoftext|>", "```", "</context>", "\\\\ 100%", "\u001b[31m"];

const LIBRARY = `export interface User { id: string; email: string | null }
/** Finds a user. */
export async function findUser(id: string): Promise<User | null> {
  return id ? { id, email: null } : null;
}
`;

const functions = fc.record({
  literal: fc.constantFrom(...LITERALS),
  edit: fc.constantFrom("none", "body", "fault", "signature"),
});
const projects = fc.array(fc.array(functions, { minLength: 2, maxLength: 6 }), { minLength: 3, maxLength: 8 });

/** Modules that each call the library and the module before them. */
function sourcesOf(modules, isEdited) {
  const functionOf = (module, { literal, edit }, index) => {
    const made = isEdited ? edit : "none";
    return [
      `export async function run${module}_${index}(id: string${made === "signature" ? ", extra: number" : ""}) {`,
      ...times(4, (line) => `  console.log("step ${line}", id);`),
      `  const user = ${made === "fault" ? "" : "await "}findUser(id);`,
      `  console.log(user?.email, "${made === "body" ? literal : "before"}");`,
      ...times(4, (line) => `  console.log("done ${line}", id);`),
      module > 0 ? `  return run${module - 1}_0(id);` : "  return id;",
      "}\n",
    ].join("\n");
  };
  const files = modules.map((definitions, module) => [
    `src/part${module % 3}/module${module}.ts`,
    [
      'import { findUser } from "../library";',
      module > 0 ? `import { run${module - 1}_0 } from "../part${(module - 1) % 3}/module${module - 1}";\n` : "",
      ...definitions.map((definition, index) => functionOf(module, definition, index)),
    ].join("\n"),
  ]);
  return { "src/library.ts": LIBRARY, ...Object.fromEntries(files) };
}

function reviewerOf(modules) {
  const repository = createRepository(sourcesOf(modules, false));
  repository.commit(sourcesOf(modules, true), "Rework the modules");
  return (...args) => repository.cli(["review", "--commit", "HEAD", ...args.map(String)]);
}

test("standard output is within the budget in every format, or the error names a minimum that works", async () => {
  await fc.assert(
    fc.asyncProperty(
      projects,
      fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 300, max: 2500 })),
      async (modules, asked) => {
        const review = reviewerOf(modules);
        for (const format of FORMATS) {
          let budget = asked;
          let result = await review("--format", format, "--budget", budget);
          if (result.status === 2) {
            budget = Number(/minimum is (\d+)/.exec(result.stderr)[1]);
            result = await review("--format", format, "--budget", budget);
          }
          expect(result.status, result.stderr).toBe(0);
          expect(referenceCount(result.stdout), format).toBeLessThanOrEqual(budget);
          if (format === "json") expect(packSchema.parse(JSON.parse(result.stdout))).toEqual(JSON.parse(result.stdout));
        }
      },
    ),
    { seed: 5, numRuns: 4, endOnFailure: true },
  );
});

test("split packs hold the hunks and signals of the whole pack, each once", async () => {
  const contentOf = (packs) => ({
    hunks: packs.flatMap(({ files }) => files.flatMap(({ path, hunks }) => hunks.map((hunk) => path + hunk))).sort(),
    signals: packs.flatMap(({ signals }) => signals.map((signal) => JSON.stringify(signal))).sort(),
  });
  await fc.assert(
    fc.asyncProperty(projects, fc.integer({ min: 900, max: 2500 }), async (modules, budget) => {
      const review = reviewerOf(modules);
      const lines = (await review("--split", "--budget", budget)).stdout.match(/.*\n/g);
      expect(Math.max(...lines.map(referenceCount))).toBeLessThanOrEqual(budget);
      const whole = packSchema.parse(JSON.parse((await review("--budget", 1_000_000)).stdout));
      expect(contentOf(lines.map((line) => packSchema.parse(JSON.parse(line))))).toEqual(contentOf([whole]));
    }),
    { seed: 6, numRuns: 6, endOnFailure: true },
  );
});
