import type { Analysis } from "../analysis/analysis.js";
import type { ChangedFile } from "../analysis/changed-files.js";
import { sharedFolders } from "../languages/folders.js";
import { languageOf } from "../languages/registry.js";
import { type Candidate, candidate, type Draft } from "../pack/draft.js";
import type { Resolver } from "../resolve/resolver.js";
import type { SourceFile } from "../resolve/sources/source-file.js";
import { compareText, getOrCreate, groupBy, unique } from "../support/collections.js";
import { isMounted } from "../support/mounts.js";
import { isTestPath, subjectName } from "../support/paths.js";
import { filesOf, importersOf } from "./importers.js";
import { relatedFiles } from "./related-files.js";
import { WORTH } from "./worth.js";

type Graph = Pick<Draft, "upstream" | "downstream" | "related" | "tests">;

/** Per changed file. Each later path in a list is worth a little less. */
const MAX_PATHS = { upstream: 12, downstream: 20, related: 5, tests: 10 };
const FIRST_WORTH = {
  upstream: WORTH.neighbour,
  downstream: WORTH.neighbour,
  related: WORTH.related,
  tests: WORTH.test,
};
/** Looking for this many names in a path is quicker than telling whether it is a test. */
const FEW_SUBJECTS = 10;

/** The files around each changed file. */
export async function dependencyGraph(analysis: Analysis): Promise<Graph> {
  const { head, settings } = analysis;
  const files = analysis.files.filter(({ before, after }) => (after ?? before)?.semantics);
  const importers = await importersOf(files, analysis);
  const related = await relatedFiles(files, analysis);
  const namesakes = testsBySubject(files, head.sources.snapshot.paths);
  const used = groupBy(analysis.references, ({ changed }) => changed);
  const lists = await head.sources.askEach([...files.entries()], ([index, file]) => {
    const users = file.symbols
      .flatMap(({ after }) => (after && analysis.uses.get(after)?.sites) ?? [])
      .filter(({ proven }) => proven);
    const dependents = unique([...users.map((site) => site.file.path), ...(importers[index] ?? [])]);
    const definers = (used.get(file) ?? []).flatMap(({ targets }) =>
      targets.filter((target) => target.file.origin === "repository"),
    );
    const imported = file.after && !isTestPath(file.path) ? importsOf(file.after, head) : [];
    const needed = new Set(definers.map((target) => target.file.path));
    const upstream = unique([...needed, ...imported]);
    const tests = settings.includeTests ? [...ownTests(file, namesakes), ...dependents.filter(isTestPath)] : [];
    const near = new Set([...upstream, ...dependents]);
    return {
      upstream,
      downstream: dependents.filter((path) => !isTestPath(path)),
      tests,
      related: (related[index] ?? []).filter((path) => !near.has(path)),
    };
  });

  const merge = (section: keyof Graph): Candidate<string>[] => {
    const merged = new Map<string, Candidate<string>>();
    files.forEach(({ path: changed }, index) => {
      // A bare path cannot say that it is another repository's.
      const paths = unique(lists[index]?.[section] ?? []).filter(
        (path) => path !== changed && !isMounted(path) && !head.sources.isHidden(path),
      );
      paths.slice(0, MAX_PATHS[section]).forEach((path, position) => {
        const worth = analysis.fileAt(path) ? WORTH.related : FIRST_WORTH[section] - position / 2;
        getOrCreate(merged, path, () => candidate(path, worth, [])).neededBy.push(changed);
      });
    });
    return [...merged].sort(([a], [b]) => compareText(a, b)).map(([, entry]) => entry);
  };
  return {
    upstream: merge("upstream"),
    downstream: merge("downstream"),
    related: merge("related"),
    tests: merge("tests"),
  };
}

/** The repository's files that a file imports. Of a module made of many files, none in particular is meant. */
export function importsOf(file: SourceFile, resolver: Resolver): string[] {
  return unique(
    file.facts.imports.flatMap(({ specifier }) => {
      const files = filesOf(specifier, file, resolver);
      return files.length === 1 ? files : [];
    }),
  );
}

function testsBySubject(files: ChangedFile[], paths: readonly string[]): Map<string, string[]> {
  const subjects = unique(files.map(({ path }) => subjectName(path)));
  const mayBeOwn = (path: string) => subjects.length > FEW_SUBJECTS || subjects.some((name) => path.includes(name));
  return groupBy(
    paths.filter((path) => mayBeOwn(path) && isTestPath(path)),
    subjectName,
  );
}

/** The test files named after a file; of several, the nearest. */
function ownTests({ path }: ChangedFile, bySubject: Map<string, string[]>): string[] {
  const subject = subjectName(path);
  const namesakes = isTestPath(path)
    ? []
    : (bySubject.get(subject) ?? []).filter((test) => languageOf(test)?.semantics === languageOf(path)?.semantics);
  const nearest = Math.max(...namesakes.map((test) => sharedFolders(test, path)));
  const isGeneric = /^(index|main|mod|lib|utils?|types|__init__)$/.test(subject);
  return namesakes.filter(
    (test) => sharedFolders(test, path) === nearest && (!isGeneric || nearest >= path.split("/").length - 1),
  );
}
