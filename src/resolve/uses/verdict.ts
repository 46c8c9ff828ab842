import { hasSeveralWords } from "../../support/names.js";
import type { ExprId } from "../../syntax/expr.js";
import type { Reference, Use } from "../../syntax/facts.js";
import type { Resolver } from "../resolver.js";
import { type CodeSymbol, lastName, type SourceFile } from "../sources/source-file.js";
import { ownerOf } from "../types/extensions.js";
import { named } from "../types/names.js";
import { isDeclared, isUnknown, partsOf, type Type } from "../types/types.js";
import { readValue } from "../types/values.js";
import { takersOf, variableAt } from "./carriers.js";
import { isCallableMember, isMember } from "./exported-names.js";
import { isInheritedBy, mayImplement } from "./overrides.js";
import { targetsOf } from "./targets.js";
import { actsAsFunction } from "./wrappers.js";

/** From `helpers.format` to its import, and from there to the module. */
const MAX_HOPS = 3;

type Verdict = "proven" | "possible" | undefined;

/** What is done with a function that is not called on the spot. */
const HANDED_ON = new Set<Use>(["passed", "stored", "returned"]);

/** Whether a reference that goes by a symbol's name is a use of it. */
export function judge(resolver: Resolver, symbol: CodeSymbol, file: SourceFile, reference: Reference): Verdict {
  if (file.semantics?.byNameOnly) return "possible";
  const targets = targetsOf(resolver, file, reference);
  if (targets.includes(symbol.primary) || holds(resolver, targets, symbol))
    return reference.presumed || isOneOfOverloads(resolver, symbol, targets) ? "possible" : "proven";
  if (!isMember(symbol)) return mayBeImported(resolver, symbol, file, reference) ? "possible" : undefined;
  if (reference.role === "type") return undefined;
  const variable = variableAt(file, reference.target);
  if (variable) return judgeTaken(resolver, symbol, variable, reference);
  const isCallable = isCallableMember(symbol);
  // A field that is read and not called holds data, which no method supplies.
  const isData = ({ definition }: CodeSymbol) =>
    isCallable && definition.kind === "field" && reference.role !== "call" && !isHandedOn(reference);
  if (targets.length > 0 && isOnSibling(resolver, symbol, file, reference)) return undefined;
  if (targets.length > 0)
    return targets.some((target) => !isData(target) && mayImplement(resolver, symbol, target)) ? "possible" : undefined;
  const found = resolver.lookUp(file, reference.target);
  const isCalled = reference.role === "call";
  // Mixins and plug-ins add methods that no type lists, and templates call them by their bare names.
  const mayBeAdded = isCalled && isCallable && file.semantics?.diagnostics.isUnchecked?.(file.path) === true;
  if (mayBeAdded && file.expr(reference.target)[0] === "free" && /[^a-z]/.test(reference.name))
    return file.semantics?.diagnostics.isBuiltIn?.(reference.name) ? undefined : "possible";
  // A base class may count on its subclasses for a member that it lacks.
  const isRuledOut = (part: Type) =>
    part.kind === "unknown" &&
    part.missing &&
    part.missing.what !== "module" &&
    !(part.missing.what === "member" && (mayBeAdded || isInheritedBy(resolver, part.missing.of, symbol)));
  const isOpen = isUnknown(found) && !partsOf(found).some(isRuledOut);
  const fits = reference.presumed || (isCallable ? isCalled || isHandedOn(reference) : !isCalled);
  return isOpen && fits ? "possible" : undefined;
}

/** A plain word that is only read is far more often data than a function. */
function isHandedOn({ name, use }: Reference): boolean {
  return HANDED_ON.has(use) && hasSeveralWords(name);
}

/** Whether a constant's value is the function itself, as what a store's selector picks out is. */
function holds(resolver: Resolver, [constant]: CodeSymbol[], symbol: CodeSymbol): boolean {
  if (constant?.definition.kind !== "constant" || !actsAsFunction(symbol)) return false;
  const value = readValue(resolver, named(resolver, [constant], resolver.plain));
  return partsOf(value).some((part) => part.kind === "symbol" && part.symbol.primary === symbol.primary);
}

/** A use of a variable counts as one of the member that was taken into it. */
function judgeTaken(resolver: Resolver, symbol: CodeSymbol, variable: CodeSymbol, reference: Reference): Verdict {
  const { file } = variable;
  const read = isCallableMember(symbol) ? takersOf(file, symbol.name).get(variable) : undefined;
  if (!read || reference.role === "write") return undefined;
  const verdict = judge(resolver, symbol, file, { ...reference, target: read.target });
  // What becomes of a selector's result is not known, and a variable that is assigned may hold something else.
  const isKept = read.use !== "returned" && !file.referencesNamed(variable.name).some(({ role }) => role === "write");
  return verdict && (isKept ? verdict : "possible");
}

/** Whether a name that is not proven to be the symbol may have reached the file by a way that cannot be followed. */
function mayBeImported(resolver: Resolver, symbol: CodeSymbol, file: SourceFile, reference: Reference): boolean {
  const { semantics, path } = file;
  if (!semantics || file === symbol.file || !isExported(symbol)) return false;
  const variable = variableAt(file, reference.target);
  const { target } = (variable && takersOf(file, reference.name).get(variable)) ?? reference;
  const found = resolver.lookUp(file, target);
  if (found.kind === "unknown" && found.missing) return found.missing.what === "module";
  if (!semantics.modules.looseNames || isDeclared(found)) return false;
  const [form] = file.expr(target);
  if (form === "free" || reference.presumed) return !semantics.diagnostics.isBuiltIn?.(reference.name);
  const specifier = specifierBehind(file, target);
  if (found.kind === "external")
    return (
      specifier !== undefined && semantics.modules.mayBeAlias?.(specifier, path, resolver.workspace(semantics)) === true
    );
  return form !== "member" || (reference.role === "call" && hasSeveralWords(reference.name));
}

function isExported({ file, name, parent, definition }: CodeSymbol): boolean {
  const own = definition.kind === "constructor" && parent ? parent.name : name;
  return file.facts.exports.some(({ target }) => lastName(file, target) === own) && !definition.local;
}

/** The module that a name, or what it is a member of, is imported from. */
function specifierBehind(file: SourceFile, id: ExprId, hops = 0): string | undefined {
  const expr = file.expr(id);
  if (expr[0] === "module") return expr[1];
  const { kind, type } = variableAt(file, id)?.definition ?? {};
  const imported = kind === "import" ? type : undefined;
  const next = expr[0] === "member" ? expr[1] : imported;
  return next === undefined || hops >= MAX_HOPS ? undefined : specifierBehind(file, next, hops + 1);
}

/** Whether a library's method is called on a class that only shares that base with the symbol's, as models do. */
function isOnSibling(resolver: Resolver, symbol: CodeSymbol, file: SourceFile, { target }: Reference): boolean {
  const expr = file.expr(target);
  if (expr[0] !== "member" || !isOfPrelude(resolver.lookUp(file, target))) return false;
  return partsOf(resolver.typeOf(file, expr[1])).every((receiver) => {
    if (receiver.kind === "null" || receiver.kind === "unknown") return true;
    return receiver.kind === "instance" && !isInheritedBy(resolver, receiver.symbol, symbol);
  });
}

function isOfPrelude(found: Type): boolean {
  return found.kind === "named" && found.symbols[0]?.file.origin === "prelude";
}

/** Whether the arguments left open which of several functions of one name is meant. */
function isOneOfOverloads(resolver: Resolver, symbol: CodeSymbol, targets: CodeSymbol[]): boolean {
  const isRival = (other: CodeSymbol) =>
    other !== symbol &&
    ownerOf(resolver, other) === ownerOf(resolver, symbol) &&
    other.definition.parameters &&
    !other.definition.conditional;
  return (
    symbol.file.semantics?.types.distinctOverloads === true &&
    symbol.definition.member === true &&
    symbol.definition.parameters !== undefined &&
    targets.some(isRival)
  );
}
