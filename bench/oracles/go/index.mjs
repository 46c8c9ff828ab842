import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../support/scratch.mjs";
import { findTool, runTool } from "../../support/tools.mjs";
import { answerFromListing } from "../common/listing.mjs";

export const version = 1;
export const manifests = ["go.mod"];

export function open() {
  const env = { ...process.env, CGO_ENABLED: "0", GOPROXY: "off", GOTOOLCHAIN: "local" };
  const go = findTool("go", ["version"]);
  const folder = scratchFolder();
  const lister = join(folder, "lister");
  const sources = ["main.go", "packages.go"].map((file) => fileURLToPath(new URL(file, import.meta.url)));
  runTool(go, ["build", "-o", lister, ...sources], { cwd: folder, env });
  return {
    analyze({ root, files, changes }) {
      const paths = files.map(({ path }) => path).filter((path) => /\.go$|(^|\/)go\.mod$/.test(path));
      return answerFromListing(runTool(lister, [root], { cwd: folder, env, input: paths.join("\n") }), changes);
    },
  };
}
