import { expect, test } from "vitest";
import { ContextEnricher } from "../src/index.js";
import { reviewVersions } from "./support/memory.js";
import { createRepository } from "./support/repository.js";
import { versionsOf } from "./support/review.js";

test("a review of versions in memory gives the pack that git's commits of them give", async () => {
  const [before, after] = versionsOf(`
    //- .repocontextignore
    private.ts
    //- private.ts
    +export const hidden = 1;
    //- old.py
    -def moved(): pass
    //- new.py
    +def moved(): pass
    //- price.ts
    -export function price(cents: number) {
    +export function price(cents: number, unit: string) {
      return String(cents);
    }
    //- cart.ts
    import { price } from "./price";
    export const total = price(1);
  `);
  const { root, commit } = createRepository(before);
  const head = commit({ ...after, "old.py": null });
  const pack = await new ContextEnricher({ root, cache: false }).review({ commit: head });
  expect(pack.files).toMatchObject([{ status: "renamed" }, { status: "modified" }, { skipped: "ignored" }]);
  expect(pack.signals).toMatchObject([{ rule: "stale-caller" }]);
  expect(await reviewVersions(before, after)).toEqual({ ...pack, source: { kind: "range" } });
});
