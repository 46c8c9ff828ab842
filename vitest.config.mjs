import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    // Tests start git and ctx as processes; these only catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
