import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const shared = {
  setupFiles: "test/support/own-process.ts",
  // The default leaves a core to the runner, which hardly needs one.
  maxWorkers: availableParallelism(),
  // A worker keeps its grammars and its compiled code from file to file, so no test may leave anything behind.
  isolate: false,
  restoreMocks: true,
  unstubEnvs: true,
  unstubGlobals: true,
  // Otherwise each project would transform the source again on every run.
  experimental: { fsModuleCache: true },
  // The build is loaded as its users load it.
  server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
  // Tests start git and ctx as processes; these only catch a hang.
  testTimeout: 180_000,
  hookTimeout: 180_000,
};

/** The larger a process has grown, the more it costs to start another. So tests that start many have their own workers. */
const GROUPS = {
  git: ["test/{change,git}/**/*.test.ts"],
  commands: ["test/{cli,hook,library,mcp,similarity}/**/*.test.ts", "test/map.test.ts"],
};
const SLOW = "test/slow/**/*.test.ts";

export default defineConfig({
  test: {
    globalSetup: "test/support/build.ts",
    projects: [
      ...Object.entries(GROUPS).map(([name, include]) => ({ name, include })),
      { name: "code", include: ["test/**/*.test.ts"], exclude: [...Object.values(GROUPS).flat(), SLOW] },
      { name: "slow", include: [SLOW], isolate: true },
    ].map((project) => ({ test: { ...shared, ...project } })),
  },
});
