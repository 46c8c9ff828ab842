import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "../../support/scratch.mjs";
import { findTool, runTool } from "../../support/tools.mjs";
import { answerFromListing } from "../common/listing.mjs";

/** Where these are installed, the compiler can confirm the calls that go through them. */
const JARS = ["guava", "mockito-core"].filter((name) => existsSync(jarOf(name)));

export const version = [1, ...JARS].join("-");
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
      return answerFromListing(
        runTool(java, [...flags, "Lister", root, ...JARS.map(jarOf)], { input: paths.join("\n") }),
        changes,
      );
    },
  };
}

function jarOf(name) {
  return `/usr/share/java/${name}.jar`;
}
