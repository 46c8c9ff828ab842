import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { MAX_STEPS, Questions } from "../../src/resolve/questions.js";
import { reviewVersions } from "../support/memory.js";
import { scratchFolder } from "../support/repository.js";
import { DIALECTS, tangledProgram } from "./tangled-types.js";

describe.each(Object.entries(DIALECTS))("tangled types in %s", (_, dialect) => {
  it("take a bounded number of steps, and give one pack whatever is cached", async () => {
    const options = { cache: true, cacheDir: scratchFolder(), maxSimilarPatterns: 0 };
    const { answer } = Questions.prototype;
    let [asked, most] = [0, 0];
    // Not a spy, which would keep the arguments of every call.
    Questions.prototype.answer = function (...args) {
      if (++asked > 20 * MAX_STEPS) throw new Error("The review takes too many steps.");
      return answer.apply(this, args);
    };
    onTestFinished(() => Object.assign(Questions.prototype, { answer }));
    const layer = fc.record({
      form: fc.nat(),
      first: fc.record({ below: fc.constantFrom(1, 1, 2), isBoxed: fc.boolean() }),
      second: fc.record({
        below: fc.oneof({ arbitrary: fc.constant(1), weight: 4 }, fc.integer({ min: -5, max: 5 })),
        isBoxed: fc.boolean(),
      }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(layer, { minLength: 3, maxLength: 60, size: "max" }), async (layers) => {
        const { before, after } = tangledProgram(dialect, layers);
        asked = 0;
        const cold = JSON.stringify(await reviewVersions(before, after, options));
        most = Math.max(most, asked);
        const coldSteps = asked;
        asked = 0;
        // Under another setting the facts come from the cache, but not the whole review.
        expect(JSON.stringify(await reviewVersions(before, after, { ...options, guidelines: false }))).toBe(cold);
        expect(asked).toBe(coldSteps);
      }),
      { seed: 1, numRuns: 5, endOnFailure: true },
    );
    expect(most).toBeGreaterThan(500);
  });
});
