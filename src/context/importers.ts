import type { Analysis } from "../analysis/analysis.js";
import { basePath, type ChangedFile } from "../analysis/changed-files.js";
import type { Semantics } from "../languages/semantics.js";
import type { Resolver } from "../resolve/resolver.js";
import type { SourceFile } from "../resolve/sources/source-file.js";
import { chooseCandidates, type FileQuery, mayName } from "../resolve/uses/candidates.js";
import { getOrCreate } from "../support/collections.js";

const IMPORTER_BYTES = 250_000;
const ALL_IMPORTER_BYTES = 400_000;
const MORE_BYTES_PER_FILE = 15_000;
const MAX_FILES_PAID_FOR = 60;
/** Comments and long strings, and whatever may be one. */
const MAYBE_NO_CODE = /(?:\/\/|#).*|\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?-->|`[\s\S]*|"""[\s\S]*?"""|'''[\s\S]*?'''/g;

/** For each file, those that import it; for a deleted one, those that still try to. */
export async function importersOf(files: ChangedFile[], { head, base, settings, room }: Analysis): Promise<string[][]> {
  const { sources } = head;
  const [scanned, sure] = [new Map<string, string[] | undefined>(), new Map<string, string[]>()];
  const queries = files.map((file): FileQuery => {
    const semantics = (file.after ?? file.before)?.semantics as Semantics;
    const terms = semantics.textTests.moduleWords(file.path);
    const mayMatch = (user: string, text: string) =>
      getOrCreate(scanned, user, () => semantics.textTests.scanImports?.(text))?.some((specifier) =>
        mayName(specifier, terms),
      ) ?? true;
    return { path: file.path, semantics, terms, hints: [], mayMatch, maxBytes: IMPORTER_BYTES };
  });
  const chosen = await chooseCandidates(sources, queries, {
    maxBytes: ALL_IMPORTER_BYTES + Math.min(files.length, MAX_FILES_PAID_FOR) * MORE_BYTES_PER_FILE,
    includeTests: settings.includeTests,
  });
  const pairs = files.map((file, index) => {
    const { semantics, terms } = queries[index] as FileQuery;
    const [resolver, target] = file.after ? [head, file.path] : [base, basePath(file)];
    return (chosen[index]?.paths ?? []).map((path) => ({ path, semantics, terms, resolver, target, imports: false }));
  });
  type Pair = (typeof pairs)[number][number];

  /** Whether the text alone settles it, which spares most files their parse. */
  function settleByText(pair: Pair): boolean {
    const { path, semantics, terms, resolver, target } = pair;
    const named = scanned.get(path)?.filter((specifier) => mayName(specifier, terms));
    if (!named || semantics.textTests.scansStatements || resolver !== head || sources.isLoaded(path)) return false;
    const leading = named.filter((specifier) => filesOf(specifier, pair, head).includes(target));
    if (leading.length === 0) return true;
    const code = getOrCreate(
      sure,
      path,
      () => semantics.textTests.scanImports?.((sources.text(path) ?? "").replace(MAYBE_NO_CODE, "")) ?? [],
    );
    pair.imports = leading.some((specifier) => code.includes(specifier));
    return pair.imports;
  }

  const isSettled = await sources.askEach(pairs.flat(), settleByText);
  const open = pairs
    .flat()
    .filter(({ path }, index) => !isSettled[index] && (!room.isCrowded || sources.isLoaded(path)));
  await sources.ask(() => sources.filesAt(open.map(({ path }) => path)));
  for (const resolver of [head, base]) {
    const own = open.filter((pair) => pair.resolver === resolver);
    await resolver.sources.askEach(own, (pair) => {
      const specifiers = sources.file(pair.path)?.facts.imports.map(({ specifier }) => specifier) ?? [];
      pair.imports = specifiers.some(
        (specifier) => mayName(specifier, pair.terms) && filesOf(specifier, pair, resolver).includes(pair.target),
      );
    });
  }
  return pairs.map((own) => own.filter(({ imports }) => imports).map(({ path }) => path));
}

export function filesOf(
  specifier: string,
  { path, semantics }: Pick<SourceFile, "path" | "semantics">,
  resolver: Resolver,
): readonly string[] {
  const target = semantics && resolver.resolveModule(specifier, path, semantics);
  return typeof target === "object" ? target.files : [];
}
