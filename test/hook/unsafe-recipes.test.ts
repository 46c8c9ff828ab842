import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { findUnsafeRecipe } from "../../src/hook/unsafe-recipes.js";
import { recipeAfter } from "../support/recipes.js";
import { scratchFolder } from "../support/repository.js";

const LEFTHOOK_SETTINGS = recipeAfter("and in `lefthook.yml`");

describe("an earlier recipe", () => {
  function fixFor(file, text) {
    const root = scratchFolder();
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
    return findUnsafeRecipe({ root }, { path: join(root, "pre-push") })?.lines;
  }

  test.each([
    [
      ".husky/pre-push",
      'npm test\r\nnpx ctx hook run \\\r\n--budget 900 "$@"\r\n',
      'npx ctx hook run  --budget 900 "$@" ||',
    ],
    [
      ".husky/pre-push",
      "ctx hook run --reviewer 'a | b' \"$@\" -- src || true",
      "| ctx hook run --reviewer 'a | b' \"$@\" -- src ||",
    ],
    [".husky/pre-push", "npm test | tail && ctx hook run", '| ctx hook run "$@" ||'],
    ["pre-push", '#!/bin/sh\n./bin/ctx hook run "$1" "$2"\n', '| ./bin/ctx hook run "$@" ||'],
    [
      "lefthook.yml",
      "      run: ctx hook run --fail-on any {1} || [ $? -ne 1 ]",
      '\nctx hook run --fail-on any "$@" ||',
    ],
    [".lefthook-local.yaml", "run: \"ctx hook run --intent 'a: b' {1}\"", "\nctx hook run --intent 'a: b' \"$@\" ||"],
    [".config/lefthook.toml", "run = 'pnpm exec ctx hook run {1} -- src'", '\npnpm exec ctx hook run "$@" -- src ||'],
  ])("is found in %s, and keeps its options: %j", (file, text, command) => {
    expect(fixFor(file, text)).toContain(command);
  });

  test.each([
    [".husky/pre-push", '# ctx hook run "$@"\n'],
    [".husky/pre-push", 'ctx hook run "$@" < "$saved"\n'],
    [".husky/pre-push", 'echo "$refs" |\n  ctx hook run "$@"\n'],
    ["lefthook.yml", LEFTHOOK_SETTINGS],
  ])("is not seen in %s: %j", (file, text) => {
    expect(fixFor(file, text)).toBeUndefined();
  });
});
