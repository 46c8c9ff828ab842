import type { Analysis } from "../analysis/analysis.js";
import type { ChangedReference } from "../analysis/changed-references.js";
import { type Candidate, candidate } from "../pack/draft.js";
import type { Unresolved } from "../pack/schema.js";
import type { Resolver } from "../resolve/resolver.js";
import type { SourceFile } from "../resolve/sources/source-file.js";
import { partsOf } from "../resolve/types/types.js";
import { uniqueBy } from "../support/collections.js";
import { WORTH } from "./worth.js";

const MAX_PER_FILE = 5;
const MAX_GUESSES = 3;

/** The names on changed lines that should be the repository's own and could not be found, each with the reason. */
export async function unresolvedCandidates({ references, head }: Analysis): Promise<Candidate<Unresolved>[]> {
  const open = references.filter(
    ({ targets, isAdded, reference }) => targets.length === 0 && isAdded && reference.role !== "key",
  );
  const methods = methodNames(head);
  const reasons = await head.sources.askEach(open, (each) => reasonFor(each, head, methods));
  const items = open.flatMap(({ file, reference }, index) => {
    const reason = reasons[index];
    return reason ? [{ name: reference.name, path: file.path, reason }] : [];
  });
  const counts = new Map<string, number>();
  return uniqueBy(items, ({ name, path }) => `${name} ${path}`)
    .filter(({ path }) => (counts.set(path, (counts.get(path) ?? 0) + 1).get(path) ?? 0) <= MAX_PER_FILE)
    .map((item) => candidate(item, WORTH.unresolved, [item.path]));
}

function reasonFor(
  { file, reference }: ChangedReference,
  resolver: Resolver,
  methods: Set<string>,
): string | undefined {
  const [found] = partsOf(resolver.lookUp(file, reference.target));
  if (found?.kind !== "unknown" || reference.name === "default") return undefined;
  const { missing } = found;
  if (missing?.what === "module") return describeModule(missing.specifier, file, resolver);
  if (missing?.what === "export" && file.semantics?.modules.sharedModules)
    return "not among the repository's files of its package, to which a library or a build may add";
  if (missing?.what === "export")
    return `not exported by ${missing.files.length === 1 ? missing.files[0] : "its module"}`;
  if (reference.role !== "call" || file.expr(reference.target)[0] !== "member") return undefined;
  if (missing?.of.name)
    return file.semantics?.diagnostics.isBuiltIn?.(reference.name) ? undefined : `not a member of ${missing.of.name}`;
  // Any other call on an unknown receiver is most likely a built-in's or a package's.
  return methods.has(reference.name) && !COMMON_METHOD.test(reference.name)
    ? "the type of its receiver could not be worked out"
    : undefined;
}

function describeModule(specifier: string, { path, semantics }: SourceFile, resolver: Resolver): string {
  const all = semantics?.modules.guessFiles?.(specifier, path, resolver.workspace(semantics)) ?? [];
  const guesses = all.filter((guess) => !resolver.sources.isHidden(guess)).slice(0, MAX_GUESSES);
  return guesses.length > 0
    ? `its module "${specifier}" could not be followed, and may be ${guesses.join(" or ")}`
    : `its module "${specifier}" is not in the repository`;
}

const COMMON_METHOD = /^([a-z]+|to[A-Z]\w*|forEach|indexOf|(starts|ends)With|(add|remove)EventListener)$/;

function methodNames({ sources }: Resolver): Set<string> {
  return new Set(
    sources.loadedFiles.flatMap(({ facts }) =>
      facts.definitions.filter(({ kind }) => kind === "method").map(({ name }) => name),
    ),
  );
}
