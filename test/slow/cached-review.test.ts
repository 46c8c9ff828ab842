import fc from "fast-check";
import { expect, test } from "vitest";
import { BULK, CART, CSV, codeMatches, enricherFor, RETRY, RETRY_COPY } from "../similarity/samples.js";
import { createRepository } from "../support/repository.js";

const PATHS = ["lib.ts", "a.ts", "b.ts", "c.tsx", "d/e.js"];
const CONTENTS = [
  null,
  RETRY,
  RETRY_COPY,
  CSV + RETRY_COPY,
  CART,
  "export function find(id: string): string | null { return id || null; }\n",
  "export async function find(id: string, strict: boolean) { return strict && id; }\n",
  'import { find } from "./lib";\nexport const size = () => find("a").length;\n',
  'import { find } from "./lib";\nexport function safe(id) {\n  const found = find(id);\n  if (!found) return;\n  return found.length;\n}\n',
  'export * from "./a";\nconst cast = <T>value;\n',
];

const edit = fc.record({ path: fc.constantFrom(...PATHS), content: fc.constantFrom(...CONTENTS) });
const steps = (...actions) =>
  fc.array(fc.oneof({ arbitrary: edit, weight: 2 }, fc.constantFrom(...actions)), { minLength: 8, maxLength: 12 });
const MOVES = ["commit", "revert", "switch", "prune"];

/** Takes the steps, and after each compares a review with one that has no cache. Gives the packs. */
async function walk(files, path) {
  const repository = createRepository({ "lib.ts": CONTENTS[5], "a.ts": RETRY, ...files });
  const [cached, uncached] = [enricherFor(repository), enricherFor(repository, { cache: false })];
  repository.git("branch", "start");
  repository.git("branch", "other");
  const branches = ["main", "other"];
  const actions = {
    commit: () => repository.commit(),
    revert: () => repository.git("stash", "--quiet", "--include-untracked"),
    switch: () => repository.git("switch", "--quiet", "--force", branches.reverse()[0]),
    prune: () => cached.pruneCache(),
    index: () => cached.index(),
  };
  const packs = [];
  for (const step of path) {
    if (typeof step === "string") await actions[step]();
    else for (const content of ["", step.content]) repository.write({ [step.path]: content });
    packs.push(await uncached.review({ base: "start" }));
    expect(JSON.stringify(await cached.review({ base: "start" }))).toBe(JSON.stringify(packs.at(-1)));
  }
  return packs;
}

test.each([
  ["a small repository, indexed now and then", {}, steps(...MOVES, "index"), 8],
  ["a repository that is too large to top up", BULK, steps(...MOVES), 4],
])("a cached review equals an uncached one in %s", async (_, files, paths, numRuns) => {
  const packs = [];
  const property = fc.asyncProperty(paths, async (path) => void packs.push(...(await walk(files, path))));
  await fc.assert(property, { seed: 20, numRuns });
  expect(packs.flatMap(codeMatches).length).toBeGreaterThan(0);
  expect(packs.flatMap(({ imports }) => imports).length).toBeGreaterThan(0);
});
