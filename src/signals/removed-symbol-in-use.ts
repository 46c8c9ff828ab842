import { basePath } from "../changes/changed-files.js";
import { chooseCandidates, type FileQuery } from "../resolve/candidates.js";
import { moduleMember } from "../resolve/modules.js";
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../resolve/source-file.js";
import { symbolsIn } from "../resolve/targets.js";
import { isDeclared, partsOf } from "../resolve/types.js";
import { placeOf } from "../resolve/uses.js";
import { groupBy, unique, uniqueBy } from "../support/collections.js";
import type { Comparison } from "./comparison.js";
import { definedAt, type Finding, findingAt, type Rule } from "./finding.js";
import { type Loss, lossesOf, lostPath } from "./losses.js";
import type { Site } from "./site.js";

const SEARCH_BYTES = { each: 2_000_000, all: 6_000_000 };

export const removedSymbolInUse: Rule = async (comparison) => {
  const files = await importsOfLostFiles(comparison);
  return [...files, ...(await usesOfLostNames(comparison))];
};

async function importsOfLostFiles({ analysis }: Comparison): Promise<Finding[]> {
  const { base, head, files } = analysis;
  const lost = new Map(files.flatMap((changed) => (lostPath(changed) ? [[basePath(changed), changed]] : [])));
  const queries = [...lost].flatMap(([path, { before }]): FileQuery[] => {
    const semantics = before?.semantics;
    if (!semantics) return [];
    const terms = semantics.moduleWords(path);
    const mayMatch = (_: string, text: string) =>
      semantics.scanImports?.(text).some((specifier) => terms.some((word) => specifier.includes(word))) ?? true;
    return [{ path, semantics, terms, hints: [], mayMatch, maxBytes: SEARCH_BYTES.each }];
  });
  const imports = (await filesFor(head, queries)).flatMap((file) =>
    file.facts.imports.map((each) => ({ file, ...each })),
  );
  const resolve = (resolver: Resolver, { file, specifier }: (typeof imports)[number]) => {
    const target = file.semantics && resolver.resolveModule(specifier, file.path, file.semantics);
    return typeof target === "object" ? target.files : undefined;
  };
  const now = await head.sources.settleEach(imports, (each) => resolve(head, each));
  const dangling = imports.filter((_, index) => !now[index]);
  const before = await base.sources.settleEach(dangling, (each) => resolve(base, each));
  const findings = dangling.flatMap(({ file, line, specifier }, index) => {
    const changed = lost.get(before[index]?.[0] ?? "");
    if (!changed) return [];
    const fate = changed.status === "renamed" ? `was renamed to \`${changed.path}\`` : "was deleted";
    const message = `\`${basePath(changed)}\` ${fate} and is still imported here as "${specifier}".`;
    return [{ path: file.path, line, message, evidence: [{ path: changed.path, line: 1 }] }];
  });
  return uniqueBy(findings, ({ path, message }) => `${path}\0${message}`);
}

async function filesFor(head: Resolver, queries: FileQuery[]): Promise<SourceFile[]> {
  const chosen = await chooseCandidates(head.sources, queries, { maxBytes: SEARCH_BYTES.all, includeTests: true });
  return head.sources.settle(() => head.sources.filesAt(unique(chosen.flatMap(({ paths }) => paths))));
}

async function usesOfLostNames(comparison: Comparison): Promise<Finding[]> {
  const { base, head, files } = comparison.analysis;
  const all = files.flatMap(lossesOf);
  const lives = await head.sources.settleEach(all, (loss) => isStillExported(head, loss));
  const losses = groupBy(
    all.filter((_, index) => !lives[index]),
    ({ name }) => name,
  );
  const lost = [...losses.values()].flat();
  const searched = await filesFor(head, lost.filter(({ reach }) => reach !== "file").map(queryFor));
  const sites = unique([...lost.flatMap(({ changed }) => changed.after ?? []), ...searched]).flatMap((file) =>
    file.facts.references
      .filter(({ name, role }) => losses.has(name) && role !== "key" && role !== "write")
      .map((reference) => ({ file, reference })),
  );
  const verdicts = await head.sources.settleEach(sites, (site) => isDangling(head, site));
  const dangling = sites.filter((_, index) => verdicts[index]);
  const meanings = await base.sources.settleEach(dangling, (site) =>
    formerMeaning(comparison, site, losses.get(site.reference.name) ?? []),
  );
  const uses = dangling.flatMap((site, index) => (meanings[index] ? [{ ...site, ...meanings[index] }] : []));
  const groups = groupBy(uses, ({ file, symbol }) => `${file.path}\0${symbol.file.path}\0${symbol.id}`);
  return [...groups.values()].flatMap(([first, ...rest]) =>
    first
      ? [findingAt(first, describeLoss(first.loss, first.symbol), [...definedAt(first.symbol), ...rest.map(placeOf)])]
      : [],
  );
}

function isStillExported(head: Resolver, { reach, name, changed: { after, status }, semantics }: Loss): boolean {
  if (reach !== "export" || !after || status === "renamed") return false;
  return isDeclared(moduleMember(head, { kind: "module", target: { files: [after.path] }, semantics }, name));
}

function queryFor({ name, changed, semantics, reach, container }: Loss): FileQuery {
  const path = basePath(changed);
  const words = semantics.moduleWords(path);
  const isDefault = name === "default";
  const isGlobal = changed.before?.facts.globals.some((entry) => entry.name === name) === true;
  return {
    path,
    semantics,
    terms: isDefault ? words : [name],
    hints: [...words, ...(container ? [container] : [])],
    maxBytes: SEARCH_BYTES.each,
    mayMatch: (user, text) =>
      isDefault ||
      isGlobal ||
      (semantics.mayUse?.({ path: user, text }, { path, name, member: reach === "member" }) ?? true),
  };
}

/** Whether a name is proven to mean nothing. A missing file is reported once, at its import. */
function isDangling(head: Resolver, { file, reference }: Site): boolean {
  const found = head.lookUp(file, reference.target);
  if (file.expr(reference.target)[0] === "free") return found.kind === "foreign" && !file.facts.damaged;
  return partsOf(found).every((part) => part.kind === "unknown" && part.missing && part.missing.what !== "module");
}

/** What a dangling name meant before the change. On an added line, that is what the same name meant in the old file. */
function formerMeaning(comparison: Comparison, site: Site, losses: Loss[]) {
  const { base, fileAt } = comparison.analysis;
  const { name, role } = site.reference;
  const counterpart = comparison.counterpartOf(site);
  const oldFile = fileAt(site.file.path)?.before;
  const olds = counterpart
    ? [counterpart]
    : (oldFile?.referencesNamed(name) ?? []).map((reference) => ({ file: oldFile ?? site.file, reference }));
  for (const { file, reference } of olds) {
    const [symbol] = symbolsIn(base, base.lookUp(file, reference.target), role === "type");
    if (symbol?.file.origin !== "repository") continue;
    const loss =
      losses.find(({ changed }) => changed.before === symbol.file) ??
      (counterpart && losses.find(({ reach }) => reach === "export"));
    if (loss && !symbol.definition.local) return { symbol, loss };
  }
  return undefined;
}

function describeLoss({ name, container, reach, changed }: Loss, symbol: CodeSymbol): string {
  const path = basePath(changed);
  if (reach === "member") return `\`${container ? `${container}.` : ""}${name}\` was removed and is still used here.`;
  if (name === "default") return `\`${path}\` no longer has a default export, which is still imported here.`;
  const isDefined = changed.after?.facts.definitions.some((each) => each.name === name && each.parent === 0);
  const fate = isDefined || symbol.file !== changed.before ? "is no longer exported by" : "was removed from";
  return `\`${name}\` ${fate} \`${path}\` and is still used here.`;
}
