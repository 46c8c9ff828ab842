import type { Analysis } from "../analysis/analysis.js";
import { clip } from "../analysis/signature.js";
import type { Candidate } from "../pack/draft.js";
import { describeLines, numberedLines } from "../pack/printed-lines.js";
import type { TypeDefinition } from "../pack/schema.js";
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import type { Allowance } from "../resolve/sources/sources.js";
import { awaitedOf } from "../resolve/types/containers.js";
import { visibleOverloads } from "../resolve/types/signatures.js";
import { isWrittenNullable, traitsOf } from "../resolve/types/traits.js";
import { partsOf } from "../resolve/types/types.js";
import { targetsOf } from "../resolve/uses/targets.js";
import { actsAsFunction, inlineFunctionOf } from "../resolve/uses/wrappers.js";
import { unique } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import { isType, type Span } from "../syntax/facts.js";
import { growing, namedItem } from "./excerpt.js";
import { isShown, type Need, type Needs } from "./needs.js";
import { cutType, membersOfType, openingOf, type TypeText, wholeType } from "./type-text.js";
import { WORTH } from "./worth.js";

/** A type this short is cheaper to print than to explain as cut. */
const TINY_TYPE = 140;
const BRIEF_TYPE = 420;
/** Bounds the files that one hop can make us parse. */
const MAX_TYPES_PER_HOP = 8;
/** For each token of room, how much is parsed for the types that no changed signature names. */
const BYTES_PER_TOKEN = 12;

/** Adds the types in the signatures of changed and used definitions, then those that each further hop reaches. */
export async function followTypes(needs: Needs, analysis: Analysis): Promise<void> {
  const { head, files, settings } = analysis;
  const changed = files.flatMap(({ path, symbols }) => {
    return symbols.flatMap(({ after }) =>
      after && actsAsFunction(after) ? [{ symbol: after, neededBy: new Set([path]) }] : [],
    );
  });
  const follow = async (origins: Pick<Need, "symbol" | "neededBy">[], worth: number, allowance?: Allowance) => {
    const found = await head.sources.askWithin(allowance, origins, ({ symbol }) => typesNamedBy(symbol, head));
    origins.forEach(({ neededBy }, index) => {
      for (const type of found[index] ?? []) if (!isShown(type, analysis)) needs.add(type, worth, neededBy);
    });
  };
  await follow(changed, WORTH.indirectDefinition);
  // Beside changed code, the types behind what only its tests call are noise.
  const hasCode = files.some(({ after, path }) => after && !isTestPath(path));
  const used = needs.values.filter(({ neededBy }) => !hasCode || ![...neededBy].every(isTestPath));
  const { isCrowded, tokens } = analysis.room;
  const allowance = { bytes: tokens * BYTES_PER_TOKEN };
  if (!isCrowded) await follow(used, WORTH.signatureType, allowance);
  let followed = 0;
  for (let depth = 2; !isCrowded && depth <= settings.maxImportDepth && followed < needs.types.length; depth++) {
    const origins = needs.types.slice(followed);
    followed += origins.length;
    await follow(origins, WORTH.deeperType, allowance);
  }
  const { types } = needs;
  const sources = await head.sources.askEach(types, ({ symbol }) => valuesBehind(symbol, head));
  types.forEach(({ worth, neededBy }, index) => {
    for (const value of sources[index] ?? []) if (!isShown(value, analysis)) needs.add(value, worth, neededBy);
  });
}

/** An alias such as `Infer<typeof schema>` says nothing without the value that it is computed from. */
function valuesBehind(type: CodeSymbol, resolver: Resolver): CodeSymbol[] {
  const { file, definition } = type;
  if (definition.kind !== "type" || membersOfType(type).length > 0) return [];
  return file
    .referencesIn([definition.start, definition.end])
    .slice(0, MAX_TYPES_PER_HOP)
    .flatMap((reference) => targetsOf(resolver, file, reference))
    .filter((value) => value.definition.kind === "constant" && !value.parent && value.file.origin === "repository");
}

function typesNamedBy(symbol: CodeSymbol, resolver: Resolver): CodeSymbol[] {
  const { file, definition } = symbol;
  const named = unique(spansOf(symbol).flatMap((span) => file.referencesIn(span)))
    .filter(({ role }) => role === "type")
    .slice(0, isType(definition) ? undefined : MAX_TYPES_PER_HOP * 2)
    .flatMap((reference) => targetsOf(resolver, file, reference));
  const isInferred =
    definition.inferred || (!definition.parameters && definition.type === undefined && !isType(definition));
  const implied = isInferred
    ? [awaitedOf(resolver, traitsOf(resolver, symbol).result)]
    : (definition.bases ?? []).map((id) => resolver.typeOf(file, id));
  const instances = implied.flatMap(partsOf).flatMap((part) => (part.kind === "instance" ? [part.symbol] : []));
  const types = unique([...named, ...instances]).filter(
    (type) => isType(type.definition) && type.name && type.file.origin === "repository",
  );
  return isType(definition) ? types : types.slice(0, MAX_TYPES_PER_HOP);
}

/** The parts of a definition that are printed: signatures, not bodies. */
function spansOf(symbol: CodeSymbol): Span[] {
  const { definition } = symbol;
  const { start, end, signature, kind, doc } = definition;
  if (kind === "class")
    return [
      signature ?? [start, start],
      ...membersOfType(symbol)
        .filter((member) => !member.definition.private)
        .flatMap(spansOf),
    ];
  if (isType(definition)) return [[start, end]];
  // JSDoc holds the types of a JavaScript function.
  if (definition.parameters)
    return [symbol, ...visibleOverloads(symbol)].flatMap((each) => [
      each.definition.signature ?? [0, 0],
      doc ?? [0, 0],
    ]);
  const inlineEnd = inlineFunctionOf(symbol)?.definition.signature?.[1];
  if (inlineEnd !== undefined) return [[start, inlineEnd]];
  return signature && definition.type !== undefined ? [[signature[0], Math.min(signature[1], signature[0] + 100)]] : [];
}

export function typeCandidates(needs: Need[], analysis: Analysis): Promise<Candidate<TypeDefinition>[]> {
  const { head } = analysis;
  return head.sources.askEach(needs, ({ symbol, members, worth, neededBy }) => {
    const lines = head.sources.lines(symbol.file.path);
    const used = [...members];
    const isNullable = (member: CodeSymbol) => {
      if (member.definition.kind !== "field" && member.definition.kind !== "property") return false;
      return (
        isWrittenNullable(member) ||
        (members.has(member) && member.definition.type !== undefined && traitsOf(head, member).nullable)
      );
    };
    const itemOf = (shown: TypeText, maxLength = Number.POSITIVE_INFINITY): TypeDefinition => {
      const nullableFields = unique(shown.members.filter(isNullable).map(({ name }) => name));
      const text = clip(shown.text, maxLength);
      return {
        ...namedItem(symbol),
        text,
        lines: describeLines(shown.numbers.slice(0, numberedLines({ text }).length), symbol.definition.line),
        nullableFields: nullableFields.length > 0 ? nullableFields : undefined,
      };
    };
    const cut = cutType(symbol, used, lines);
    // The methods of a test class are its tests, which explain nothing.
    const isTestClass = symbol.definition.kind === "class" && isTestPath(symbol.file.path) && used.length > 0;
    const whole =
      isTestClass || isShown(symbol, analysis)
        ? undefined
        : (wholeType(symbol, used, lines) ?? openingOf(symbol, used, lines));
    const forms = growing([
      { item: whole && whole.text.length <= TINY_TYPE ? itemOf(whole) : itemOf(cut, BRIEF_TYPE), worth },
      { item: itemOf(cut), worth: Math.min(worth, WORTH.definitionDetails) },
      whole && {
        item: itemOf(whole),
        worth: Math.min(worth - 1, symbol.definition.kind === "class" ? WORTH.classOutline : WORTH.wholeType),
      },
    ]);
    return { forms, neededBy: [...neededBy] };
  });
}
