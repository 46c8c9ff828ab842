import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../support/scratch.mjs";
import { findTool, runTool } from "../../support/tools.mjs";
import { answerFromListing } from "../shared/listing.mjs";

export const version = 1;
export const manifests = [];

export function open() {
  const java = findTool("java");
  const classes = scratchFolder();
  runTool(findTool("javac"), ["-d", classes, fileURLToPath(new URL("Lister.java", import.meta.url))]);
  const flags = ["-Xss16m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-cp", classes];
  return {
    analyze({ root, files, changes }) {
      // Without module descriptors, all source roots compile as one.
      const paths = files.map(({ path }) => path).filter((path) => /(?<!module-info)\.java$/.test(path));
      return answerFromListing(runTool(java, [...flags, "Lister", root], { input: paths.join("\n") }), changes);
    },
  };
}
