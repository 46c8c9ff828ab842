import { basePath } from "../../../analysis/changed-files.js";
import type { Resolver } from "../../../resolve/resolver.js";
import { type CodeSymbol, lastName } from "../../../resolve/sources/source-file.js";
import { instanceOf, supertypesOf } from "../../../resolve/types/instances.js";
import { moduleMember } from "../../../resolve/types/modules.js";
import { isDeclared, type Type } from "../../../resolve/types/types.js";
import type { FileQuery } from "../../../resolve/uses/candidates.js";
import { symbolsIn } from "../../../resolve/uses/targets.js";
import { placeOf } from "../../../resolve/uses/uses.js";
import { groupBy, unique } from "../../../support/collections.js";
import { isMounted } from "../../../support/mounts.js";
import { folderOf } from "../../../support/paths.js";
import { isFunction } from "../../../syntax/facts.js";
import { findCertain, keepCertain } from "../../certain.js";
import type { Comparison } from "../../comparison.js";
import { definedAt, type Finding, findingAt, type Place, type Rule } from "../../finding.js";
import type { Site } from "../../site.js";
import { hasLostItsPath, type Loss, lossesOf, lostReexports, searchWords } from "./losses.js";
import { filesMatching, importsOfLostFiles } from "./lost-files.js";

/** How much source may be parsed to find the users of one name. Fields have the commonest names. */
const SEARCH_BYTES = { field: 300_000, other: 2_000_000 };

/** A reference that is proven to mean nothing. */
interface Dangling extends Site {
  /** The files of the module that lacks the name. */
  module?: readonly string[];
  /** The type that lacks it, and the types that this one inherits from. */
  types?: CodeSymbol[];
  /** A library's base class may supply the member, unless it was private or an enum's constant. */
  mayBeInherited?: true;
}

export const removedSymbolInUse: Rule = async (comparison) => [
  ...(await importsOfLostFiles(comparison.analysis)),
  ...(await usesOfLostNames(comparison)),
];

async function usesOfLostNames(comparison: Comparison): Promise<Finding[]> {
  const { base, head, files } = comparison.analysis;
  const passedOn = await base.sources.askEach(files, (changed) => lostReexports(base, changed));
  const all = [...files.flatMap(lossesOf), ...passedOn.flat()];
  const losses = await keepCertain(head, all, (loss) => !isStillExported(head, loss));
  if (losses.length === 0) return [];

  const byName = groupBy(losses, ({ name }) => name);
  const searched = await filesMatching(head, losses.flatMap(queryFor));
  const sites = unique([...losses.flatMap(({ changed }) => changed.after ?? []), ...searched]).flatMap((file) =>
    [...byName.keys()]
      .flatMap((name) => file.referencesNamed(name))
      .filter(({ role, presumed }) => !presumed && role !== "key" && role !== "write")
      .sort((a, b) => a.start - b.start)
      .map((reference) => ({ file, reference })),
  );
  const dangling = await findCertain(head, sites, (site) => danglingAt(head, site));
  const uses = await findCertain(base, dangling, (site) => {
    const meaning = formerMeaning(comparison, site, byName.get(site.reference.name) ?? []);
    return meaning && { ...site, ...meaning };
  });
  const groups = groupBy(uses, ({ file, symbol }) => `${file.path}\0${symbol.file.path}\0${symbol.id}`);
  return [...groups.values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const { loss, symbol, file } = first;
    const cause = isMounted(file.path) && symbol.file !== loss.changed.before ? lostReexportAt(loss) : [];
    return [findingAt(first, describeLoss(loss, symbol), [...cause, ...definedAt(symbol), ...rest.map(placeOf)])];
  });
}

/** The removed line that passed a name on. A signal in another repository needs a changed line here to stand on. */
function lostReexportAt({ name, changed }: Loss): Place[] {
  const { before, lines } = changed;
  const renamed = before?.exportsNamed(name).flatMap(({ target }) => lastName(before, target) ?? []) ?? [];
  const mentions = [name, ...renamed].flatMap((each) => before?.referencesNamed(each) ?? []);
  const [line] = [...mentions.map(({ line }) => line).filter((each) => lines.removed.has(each)), ...lines.removed];
  return line === undefined ? [] : [{ path: basePath(changed), line }];
}

function isStillExported(head: Resolver, { reach, name, changed: { after, status }, semantics }: Loss): boolean {
  if (reach !== "export" || !after || status === "renamed") return false;
  return isDeclared(moduleMember(head, { kind: "module", target: { files: [after.path] }, semantics }, name));
}

function queryFor(loss: Loss): FileQuery[] {
  const { name, changed, semantics } = loss;
  const path = basePath(changed);
  const { terms, hints } = searchWords(loss);
  const isGlobal = changed.before?.facts.globals.some((entry) => entry.name === name) === true;
  const member = loss.reach === "member";
  const mayMatch = (user: string, text: string) => {
    if (isGlobal) return true;
    // Whoever reached a file that is gone through another file is left to that file's own signal.
    const isDirect = !(hasLostItsPath(changed) || wasUnlisted(loss)) || member || folderOf(user) === folderOf(path);
    if (!isDirect && !hints.some((word) => text.includes(word))) return false;
    return name === "default" || (semantics.textTests.mayUse?.({ path: user, text }, { path, name, member }) ?? true);
  };
  const maxBytes = member && !isFunction(loss.symbol.definition) ? SEARCH_BYTES.field : SEARCH_BYTES.other;
  return terms.length > 0 ? [{ path, semantics, terms, hints, maxBytes, mayMatch }] : [];
}

/** A name that no wildcard passed on can only have been taken from its own module. */
function wasUnlisted({ name, changed: { before } }: Loss): boolean {
  return before?.facts.exports.some((entry) => entry.name === name && entry.unlisted) === true;
}

/** What comes from a missing file is reported once, at the import of that file. */
function danglingAt(head: Resolver, site: Site): Dangling | undefined {
  const { file, reference } = site;
  const found = head.lookUp(file, reference.target);
  if (file.expr(reference.target)[0] === "free") {
    const isUnbound =
      found.kind === "external" && !file.facts.damaged && !file.semantics?.diagnostics.isBuiltIn?.(reference.name);
    return isUnbound ? site : undefined;
  }
  if (found.kind === "external" && file.expr(reference.target)[0] === "member")
    return { ...site, types: [], mayBeInherited: true };
  const missing = found.kind === "unknown" ? found.missing : undefined;
  if (missing?.what === "export") return { ...site, module: missing.files };
  // Where nothing is checked, reading a field that is not there is legal, and other code may set it.
  const isLegal = reference.role !== "call" && file.semantics?.diagnostics.isUnchecked?.(file.path);
  if (missing?.what !== "member" || isLegal) return undefined;
  const supertypes = supertypesOf(head, instanceOf(head, missing.of, []));
  return { ...site, types: [missing.of, ...supertypes.map(({ symbol }) => symbol)] };
}

/** What a dangling name meant before the change, or on an added line would have meant. */
function formerMeaning(comparison: Comparison, site: Dangling, losses: Loss[]) {
  const { base } = comparison.analysis;
  const { file, reference, module, types } = site;
  // Asked before the old version of the file is read: every library's `.len()` comes here when a `len` is removed.
  if (site.mayBeInherited && !losses.some((loss) => loss.reach !== "export" && overridesNothing(loss.symbol)))
    return undefined;
  const symbolIn = (found: Type) => symbolsIn(base, found, reference.role === "type")[0];
  const old = comparison.counterpartOf(site);
  let symbol = old && symbolIn(base.lookUp(old.file, old.reference.target));
  if (!old && module && file.semantics) {
    const target = { files: module };
    symbol = symbolIn(moduleMember(base, { kind: "module", target, semantics: file.semantics }, reference.name));
  } else if (!old) {
    const isOwner = (loss: Loss) =>
      types
        ? loss.reach === "member" &&
          types.some(
            (type) =>
              type.name === loss.symbol.containerName && folderOf(type.file.path) === folderOf(loss.changed.path),
          )
        : loss.reach === "file" && loss.changed.after === file;
    const loss = losses.find(isOwner);
    symbol = loss && loss.reach !== "export" ? loss.symbol : undefined;
  }
  if (symbol?.file.origin !== "repository" || symbol.definition.local) return undefined;
  if (site.mayBeInherited && !overridesNothing(symbol)) return undefined;
  const { primary } = symbol;
  const own = losses.find((loss) => loss.reach !== "export" && loss.symbol.primary === primary);
  const exports = types ? [] : losses.filter(({ reach }) => reach === "export");
  const loss =
    own ??
    exports.find(({ changed }) => module?.includes(changed.path) || changed.before === primary.file) ??
    (module && exports[0]);
  return loss && { symbol, loss };
}

function overridesNothing({ definition }: CodeSymbol): boolean {
  return definition.private === true || definition.kind === "variant";
}

function describeLoss(loss: Loss, symbol: CodeSymbol): string {
  const { name, changed } = loss;
  const path = basePath(changed);
  if (loss.reach === "member") {
    const container = symbol.containerName;
    return `\`${container ? `${container}.` : ""}${name}\` was removed and is still used here.`;
  }
  if (name === "default") return `\`${path}\` no longer has a default export, which is still imported here.`;
  const isGone = loss.reach === "file" || (symbol.file === changed.before && hasLostItsPath(changed));
  return `\`${name}\` ${isGone ? "was removed from" : "is no longer exported by"} \`${path}\` and is still used here.`;
}
