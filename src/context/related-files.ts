import type { Analysis } from "../analysis/analysis.js";
import type { ChangedFile } from "../analysis/changed-files.js";
import { importedNames } from "../analysis/imported-names.js";
import type { Resolver } from "../resolve/resolver.js";
import type { SourceFile } from "../resolve/sources/source-file.js";
import { compareText, groupBy } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import { offsetsOf } from "../text/words.js";

/** A name that more files than this hold is common. */
const MAX_HOLDERS = 8;
/** Beside a larger change, these would be the first thing that the budget drops. */
const MAX_CHANGED_FILES = 40;
const MAX_FILES_CHECKED = 4;

/** For each file, others that hold the same uncommon names and import the modules that those come from, most shared first. */
export async function relatedFiles(files: ChangedFile[], { head, room }: Analysis): Promise<string[][]> {
  const { sources } = head;
  if (room.isCrowded || files.length > MAX_CHANGED_FILES) return [];
  return sources.askEach(files, ({ after: file }) => {
    const semantics = file?.semantics;
    if (!file || !semantics || isTestPath(file.path)) return [];
    const own = new Map(importedNames(file).map(({ name, specifier }) => [name, originOf(specifier, file, head)]));
    const holders = [...own.keys()]
      .map((name) => sources.mentioning(name, semantics))
      .filter(({ length }) => length <= MAX_HOLDERS);
    const likely = [...groupBy(holders.flat(), (path) => path)]
      .filter(([path]) => path !== file.path && !isTestPath(path) && ![...own.values()].includes(path))
      .sort(([a, first], [b, second]) => second.length - first.length || compareText(a, b))
      .slice(0, MAX_FILES_CHECKED)
      .map(([path]) => path);
    sources.preload(likely);
    return likely.filter((path) => {
      const held = [...own].filter(([name]) => sources.mentioning(name, semantics).includes(path));
      const { scanImports, scansStatements } = semantics.textTests;
      return scanImports?.(sources.text(path) ?? "").some((written) =>
        held.some(([name, origin]) =>
          scansStatements
            ? offsetsOf(name, written).length > 0
            : origin === originOf(written, { path, semantics }, head),
        ),
      );
    });
  });
}

/** The file that a specifier leads to, or for a package the specifier itself. */
function originOf(
  specifier: string,
  { path, semantics }: Pick<SourceFile, "path" | "semantics">,
  resolver: Resolver,
): string {
  const target = semantics && resolver.resolveModule(specifier, path, semantics);
  return (typeof target === "object" && target.files[0]) || specifier;
}
