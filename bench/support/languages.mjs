import { extname } from "node:path";
import { listFiles } from "./git.mjs";
import { oneOf, UsageError } from "./script.mjs";

export const EXTENSIONS = {
  typescript: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"],
  python: [".py", ".pyi"],
  go: [".go"],
  java: [".java"],
  rust: [".rs"],
};

export const isSource = (language, path) => EXTENSIONS[language].includes(extname(path));

/** Patterns that match the language's source both as git pathspecs and in gitignore syntax. */
export const sourcePatterns = (language) => EXTENSIONS[language].map((extension) => `*${extension}`);

/** The language asked for, or else the one with the most files at `commit`. */
export function chooseLanguage(root, commit, asked) {
  if (asked) return oneOf("language", asked === "javascript" ? "typescript" : asked, Object.keys(EXTENSIONS));
  const files = listFiles(root, commit);
  const [best] = Object.keys(EXTENSIONS)
    .map((language) => ({ language, count: files.filter(({ path }) => isSource(language, path)).length }))
    .sort((a, b) => b.count - a.count);
  if (best.count === 0) throw new UsageError(`${root} has no source in ${Object.keys(EXTENSIONS).join(", ")}.`);
  return best.language;
}
