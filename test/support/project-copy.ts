import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { createRepository, TEST_ENV } from "./repository.js";

/** As a user's shell has it, without what `npm test` adds. Packages come from npm's cache where they can. */
export const NPM_ENV = {
  ...Object.fromEntries(
    Object.entries(TEST_ENV).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache|userconfig|nodedir))|INIT_CWD|NODE_ENV)/.test(name),
    ),
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

/** The project's files as they are now, committed in a new repository. Building there leaves this dist/ alone. */
export function copyProject() {
  const copy = createRepository();
  const listing = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    encoding: "utf8",
  });
  for (const file of listing.split("\0").filter(existsSync)) cpSync(file, join(copy.root, file));
  copy.commit();
  return copy.root;
}
