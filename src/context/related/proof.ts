// What a text search lacks: the resolver tells this class's field from its namesakes.
import type { Resolver } from "../../resolve/resolver.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import type { Allowance } from "../../resolve/sources/sources.js";
import { ownerOf } from "../../resolve/types/extensions.js";
import { instanceOf, supertypesOf } from "../../resolve/types/instances.js";
import { isConfined, isMember } from "../../resolve/uses/exported-names.js";
import { isInheritedBy, mayImplement } from "../../resolve/uses/overrides.js";
import { targetsOf } from "../../resolve/uses/targets.js";
import { compareText } from "../../support/collections.js";
import { definitionsAt, referenceAt } from "./meaning.js";
import type { Mention, Mentions, Scene } from "./mentions.js";
import { type Nearness, pullOf } from "./nearness.js";
import { isDistinctive, type Seed } from "./seeds.js";
import { WEIGHT } from "./weights.js";

export interface ProofLimits {
  /** How much source may be parsed for it. */
  bytes: number;
  mentions: number;
}

type Verdict = Mention["verdict"] | "unrelated";

/** Judges the mentions that draw the most weight, and sets every mention's pull by what was learnt. */
export async function prove(
  found: Mentions[],
  { analysis: { head }, nearness }: Scene,
  limits: ProofLimits,
  allowance: Allowance,
): Promise<void> {
  const { sources } = head;
  const open = found
    .filter(({ seed }) => seed.symbols.length > 0)
    .flatMap(({ seed, all, unread }) => {
      const total = all.reduce((sum, { pull }) => sum + pull, unread + WEIGHT.crowd);
      const semantics = seed.symbols[0]?.file.semantics;
      return all
        .filter(
          ({ role, file }) =>
            role !== "comment" && role !== "string" && sources.languageOf(file.path)?.semantics === semantics,
        )
        .map((mention) => ({ seed, mention, stake: seed.weight * (isHome(seed, mention) ? 1 : mention.pull / total) }));
    })
    .sort((a, b) => b.stake - a.stake || compareText(a.mention.file.path, b.mention.file.path));

  let room = limits.bytes;
  const paid = new Set<string>();
  const checks = open
    .filter(({ mention: { file } }) => {
      const cost = paid.has(file.path) || sources.isLoaded(file.path) ? 0 : file.lines.text.length;
      if (cost > room) return false;
      room -= cost;
      paid.add(file.path);
      return true;
    })
    .slice(0, limits.mentions);
  await sources.ask(() => sources.filesAt(checks.map(({ mention }) => mention.file.path)));
  const verdicts = await sources.askWithin(allowance, checks, ({ seed, mention }) => judge(head, seed, mention));
  const judged = new Map(checks.map(({ mention }, index) => [mention, verdicts[index]]));
  for (const each of found) reweigh(each, judged, nearness);
}

function isHome({ symbols }: Seed, { file, line }: Mention): boolean {
  return symbols.some((symbol) => symbol.file.path === file.path && symbol.definition.line === line);
}

function reweigh(found: Mentions, judged: Map<Mention, Verdict | undefined>, nearness: Nearness): void {
  const { seed, all } = found;
  const elsewhere = all.flatMap((mention) => (mention.file.path !== seed.path && judged.get(mention)) || []);
  const wrong = elsewhere.filter((verdict) => verdict === "namesake" || verdict === "unrelated").length;
  const isRare = isDistinctive(seed) || seed.kind === "string";
  const isPrivate = seed.scope !== undefined || (seed.symbols.length > 0 && seed.symbols.every(isConfined));
  // What was not judged is taken to be like what was.
  let unproven = (1 - wrong / (elsewhere.length + 1)) * (isRare ? 1 : WEIGHT.plainWord);
  // A value keeps its name as it is handed on, but a module's own constant is not handed on.
  const isOwnConstant = isPrivate && seed.symbols.length > 0 && !seed.symbols.some(isMember);
  const namesake = isRare && !isOwnConstant ? WEIGHT.namesake : 0;
  if (isPrivate) unproven *= namesake;
  const factors = {
    proven: WEIGHT.proven,
    relative: WEIGHT.proven,
    possible: unproven,
    namesake,
    unrelated: 0,
  };
  for (const mention of all) {
    const isOwnFile = mention.file.path === seed.path;
    const [first = 0, last = -1] = isOwnFile && seed.scope ? seed.scope : [];
    const isInScope =
      first <= mention.line && mention.line <= last && mention.role !== "string" && mention.role !== "comment";
    const verdict = isInScope ? "proven" : (judged.get(mention) ?? "possible");
    mention.pull *= verdict === "possible" && isOwnFile && !seed.scope ? Math.max(1, unproven) : factors[verdict];
    if (verdict === "possible" && seed.isMember && mention.isBare && !isRare) mention.pull *= WEIGHT.namesake;
    if (verdict === "proven" || verdict === "relative") {
      const standing = nearness.of(mention.file.path, seed);
      mention.pull *= pullOf(standing, true) / pullOf(standing, isDistinctive(seed));
    }
    if (verdict !== "unrelated") mention.verdict = verdict;
  }
  found.unread *= unproven;
  found.all = all.filter(({ pull }) => pull > 0);
}

function judge(resolver: Resolver, seed: Seed, mention: Mention): Verdict {
  const { file, line } = mention;
  const { parsed } = file;
  if (!parsed) return "possible";
  mention.defines = file.blockNamed(seed.name, line);
  const reference = mention.defines ? undefined : referenceAt(file, seed.name, line);
  const targets = reference ? targetsOf(resolver, parsed, reference) : definitionsAt(file, seed.name, line);
  if (targets.some((target) => seed.symbols.includes(target))) return "proven";
  if (targets.some((target) => seed.symbols.some((symbol) => areRelatives(resolver, symbol, target))))
    return "relative";
  if (targets.length === 0)
    return reference && resolver.lookUp(parsed, reference.target).kind === "external" ? "unrelated" : "possible";
  // A value keeps its name as it is handed through parameters and options. Two classes' members are two things.
  const isOwnThing = (symbol: CodeSymbol) =>
    symbol.file.origin !== "repository" || ["class", "struct"].includes(ownerKind(resolver, symbol));
  return targets.every(isOwnThing) && seed.symbols.every(isOwnThing) && !mention.defines ? "unrelated" : "namesake";
}

function ownerKind(resolver: Resolver, symbol: CodeSymbol): string {
  return (isMember(symbol) && ownerOf(resolver, symbol)?.definition.kind) || "";
}

/** Whether two members are one to a caller: overloads, an override and what it overrides, or two overrides. */
function areRelatives(resolver: Resolver, a: CodeSymbol, b: CodeSymbol): boolean {
  if (!isMember(a) || !isMember(b) || b.file.origin !== "repository") return false;
  const [own, other] = [ownerOf(resolver, a), ownerOf(resolver, b)];
  if (!own || !other) return false;
  if (own === other || isInheritedBy(resolver, own, b) || isInheritedBy(resolver, other, a)) return true;
  if (!a.definition.parameters) return false;
  // Two subclasses' helpers may share a name that their base knows nothing of.
  const bases = supertypesOf(resolver, instanceOf(resolver, own, [])).filter(
    ({ symbol: { file, id } }) =>
      file.origin === "repository" && [...file.membersOf(id).values()].some(([first]) => first?.name === a.name),
  );
  return (
    bases.some(({ symbol }) => isInheritedBy(resolver, symbol, b)) ||
    mayImplement(resolver, a, b) ||
    mayImplement(resolver, b, a)
  );
}
