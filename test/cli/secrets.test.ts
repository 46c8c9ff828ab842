import { expect, test } from "vitest";
import { createRepository } from "../support/repository.js";

test("no secret or ignored text reaches the output, as a hunk or as context", async () => {
  const token = `ghp_${"aB3d".repeat(9)}`;
  const repository = createRepository({
    ".repocontextignore": "private/\n",
    ".env": "PASSWORD=first-hidden\n",
    "private/plan.ts": 'export const plan = "second-hidden";\n',
    "config.ts": `export function connect(token = "${token}") {\n  return token;\n}\n`,
    "main.ts": "export {};\n",
  });
  repository.write({
    ".env": null,
    "notes.txt": "PASSWORD=first-hidden\n",
    "private/plan.ts": 'export const plan = "third-hidden";\n',
    "main.ts": 'import { connect } from "./config";\nimport { plan } from "./private/plan";\nconnect(plan);\n',
  });
  repository.commit();
  const { stdout } = await repository.cli(["review", "--commit", "HEAD"]);
  const pack = JSON.parse(stdout);
  expect(stdout).not.toMatch(/-hidden|ghp_/);
  expect(pack.files.map(({ path, skipped }) => [path, skipped])).toEqual([
    ["main.ts", undefined],
    ["notes.txt", "secret"],
    ["private/plan.ts", "ignored"],
  ]);
  expect(pack.warnings).toEqual(["Secrets were masked in config.ts."]);
});
