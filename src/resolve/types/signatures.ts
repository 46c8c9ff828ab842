import { unique } from "../../support/collections.js";
import { CALL_MEMBER, type Expr, type ExprId } from "../../syntax/expr.js";
import { type Definition, isType } from "../../syntax/facts.js";
import type { Resolver } from "../resolver.js";
import { type CodeSymbol, lastName, type SourceFile } from "../sources/source-file.js";
import { attachedTo } from "./extensions.js";
import { basesOf, instanceOf } from "./instances.js";
import { isConfigured, memberOf } from "./members.js";
import { wholeModule } from "./modules.js";
import { type Env, isDeclared, type Type } from "./types.js";
import { readValue } from "./values.js";

/** One way to call something. */
export interface Signature {
  /** The function; or, for a class that declares no constructor, the class. */
  symbol: CodeSymbol;
  env: Env;
  /** The type that the call makes an instance of. */
  constructs?: { symbol: CodeSymbol; env: Env };
  /** The first argument is the receiver, for which there is no parameter. */
  unbound?: true;
}

const MAX_HOPS = 12;

/** Every overload of a callable value. */
export function signaturesOf(resolver: Resolver, type: Type): Signature[] {
  if (type.kind === "symbol")
    return isType(type.symbol.definition) ? constructorsOf(resolver, type) : overloadsOf(resolver, type);
  return isDeclared(type) ? resolver.memo(type, "signatures", [], () => signaturesBehind(resolver, type)) : [];
}

function signaturesBehind(resolver: Resolver, type: Type): Signature[] {
  const follow = (next: Type | undefined) => (next ? signaturesOf(resolver, readValue(resolver, next)) : []);
  switch (type.kind) {
    case "instance": {
      const call = memberOf(resolver, type, CALL_MEMBER);
      return isDeclared(call) ? follow(call) : [];
    }
    case "module":
      return follow(wholeModule(resolver, type));
    case "view":
      return follow(type.of);
    case "union":
    case "intersection":
      return unique(type.parts.flatMap(follow));
    default:
      return [];
  }
}

/** The signatures that a caller sees: where overloads are declared, not the implementation behind them. */
export function visibleOverloads(symbol: CodeSymbol): CodeSymbol[] {
  const { definition, file } = symbol;
  const functions = symbol.namesakes.filter(
    (other) => other.definition.parameters && other.definition.kind !== "property",
  );
  if (file.semantics?.types.distinctOverloads) return functions;
  const alike = functions.filter((other) => other.definition.static === definition.static);
  const declared = alike.filter((other) => other.definition.bodiless);
  return declared.length > 0 ? declared : alike;
}

function overloadsOf(resolver: Resolver, { symbol, env, unbound }: Omit<Signature, "constructs">): Signature[] {
  // A function that sets fields on `this`, or has a prototype, is a class in all but syntax.
  const isClass =
    symbol.file.membersOf(symbol.id).size > 0 ||
    attachedTo(resolver, symbol).some(({ definition }) => !definition.static);
  const own = visibleOverloads(symbol).map((overload) => ({
    symbol: overload,
    env,
    unbound,
    constructs: isClass ? { symbol, env } : undefined,
  }));
  return symbol.file.semantics?.types.distinctOverloads ? [...own, ...inheritedOverloads(resolver, symbol, env)] : own;
}

/** The methods of the same name in a method's base types, but for those that its own type overrides. */
function inheritedOverloads(resolver: Resolver, method: CodeSymbol, env: Env): Signature[] {
  const { parent, definition } = method;
  if (!parent?.definition.bases || definition.kind !== "method" || !isType(parent.definition)) return [];
  return resolver.memo(env, `inherited ${method.id} ${method.file.path}`, [], () => {
    const self = env.selfIn(parent);
    const holder = self?.kind === "instance" && self.symbol === parent ? self : instanceOf(resolver, parent, []);
    const inherited = (holder.kind === "instance" ? basesOf(resolver, holder) : []).flatMap((base) => {
      return signaturesOf(resolver, readValue(resolver, memberOf(resolver, base, definition.key ?? definition.name)));
    });
    const seen = [...visibleOverloads(method)];
    return inherited.filter(
      ({ symbol }) => !seen.some((other) => hasSameParameters(other, symbol)) && seen.push(symbol),
    );
  });
}

/** By the names of their types; a type parameter of the overridden method may have become any type. */
export function hasSameParameters(method: CodeSymbol, overridden: CodeSymbol): boolean {
  const [own, theirs] = [parametersOf(method), parametersOf(overridden)];
  const isGeneric = (name: string | undefined) =>
    overridden.lineage.some(({ definition }) => {
      return definition.typeParameters?.some((id) => overridden.file.symbol(id).name === name);
    });
  return (
    own.length === theirs.length &&
    own.every((parameter, position) => {
      const name = typeName(overridden.file, theirs[position]?.type ?? 0);
      return name === typeName(method.file, parameter.type ?? 0) || isGeneric(name);
    })
  );
}

function typeName(file: SourceFile, id: ExprId): string | undefined {
  const expr = file.expr(id);
  return expr[0] === "union" ? typeName(file, expr[1][0] ?? 0) : lastName(file, id);
}

function constructorsOf(resolver: Resolver, type: { symbol: CodeSymbol; env: Env }): Signature[] {
  const constructs = { symbol: type.symbol, env: type.env };
  const holders = [instanceOf(resolver, type.symbol, [], type.env)];
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    const holder = holders.shift();
    // A base that cannot be read may well have a constructor.
    if (holder?.kind !== "instance") break;
    const { symbol, env } = holder;
    const members = [...symbol.file.membersOf(symbol.id).values()].flat();
    const own = members.find(({ definition }) => definition.kind === "constructor");
    const overloads = own && visibleOverloads(own).filter((overload) => isConfigured(resolver, overload));
    if (overloads) return overloads.map((overload) => ({ symbol: overload, env, constructs }));
    holders.unshift(...basesOf(resolver, holder));
  }
  return [{ ...constructs, constructs }];
}

export function parametersOf({ file, definition }: CodeSymbol): Definition[] {
  return (definition.parameters ?? []).map((id) => file.symbol(id).definition);
}

/** Those of a call's arguments that fill parameters. */
export function withoutReceiver(signature: Signature, args: Expr[]): Expr[] {
  return args.slice(receiversAmong(args, signature));
}

/** 1 where the first argument is the receiver of a method, and so fills no parameter; otherwise 0. */
export function receiversAmong([first]: Expr[], { symbol: { definition }, unbound }: Signature): number {
  const isMarked = first?.[0] === "receiver" && definition.kind === "method" && !definition.static;
  return Number(isMarked || (unbound === true && first?.[0] !== "spread"));
}

/** Whether a call with these arguments gives every required parameter a value, and no argument too many. */
export function fitsArity(signature: CodeSymbol, args: Expr[]): boolean {
  if (!signature.definition.parameters || args.some(([kind]) => kind === "spread")) return true;
  const parameters = parametersOf(signature);
  const keywords = args.flatMap((argument) => (argument[0] === "keyword" ? [argument[1]] : []));
  const given = args.length - keywords.length;
  const positional = parameters.filter(({ rest, keywordOnly }) => !rest && !keywordOnly);
  if (given > positional.length && !parameters.some(({ rest }) => rest === "positional")) return false;
  const open = parameters.filter((parameter) => !parameter.rest && !positional.slice(0, given).includes(parameter));
  const takesAnyKeyword = parameters.some(({ rest }) => rest === "keyword");
  if (!takesAnyKeyword && keywords.some((keyword) => !open.some(({ name }) => name === keyword))) return false;
  return open.every(({ optional, name }) => optional || keywords.includes(name));
}

/** The parameter that takes the argument at a position. */
export function parameterFor(signature: CodeSymbol, position: number, argument?: Expr): Definition | undefined {
  const parameters = parametersOf(signature);
  if (argument?.[0] === "keyword") return parameters.find(({ name, rest }) => name === argument[1] && !rest);
  const rest = parameters.findIndex((parameter) => parameter.rest === "positional");
  return parameters[rest >= 0 ? Math.min(rest, position) : position];
}
