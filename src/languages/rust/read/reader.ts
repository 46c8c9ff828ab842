import type { FactsBuilder } from "../../../syntax/builder.js";
import { BUILTIN, type DefinitionId, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { Definition, Use } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Meaning, Scope } from "../../../syntax/scope.js";
import type { ParsePart } from "../../language.js";

/** The file itself, or an inline module in it. */
export interface Module {
  id: DefinitionId;
  scope: Scope;
  outer: Module | undefined;
  /** The names of the inline modules from the file down to it. */
  names: string[];
}

/** What `#[derive]`, the standard traits and the pointers that are read through give a type. */
const UNDECLARED_METHODS =
  /^(clone(_from|_into)?|to_(owned|string)|(try_)?(from|into)|default|fmt|hash|eq|ne|[lg][te]|(partial_)?cmp|min|max|clamp|borrow(_mut)?|(as|get)_(ref|mut)|deref(_mut)?|type_id|cast|next|drop|(de)?serialize|source)$/;

/** Further branches of an `if` or a `match` seldom tell more about its type. */
const MAX_BRANCHES = 3;

/** The state of one walk over a Rust file. */
export class Reader {
  module: Module;
  /** A value of the type that `Self` means, the name of that type, and the associated types that its block declares. */
  self: { value: ExprId; type: ExprId; aliases?: Set<string> } | undefined;
  /** The type that a `return` in the code being read should give. */
  expectedResult: ExprId | undefined;
  /** How many macro calls lie around the code being read. */
  macroDepth = 0;
  /** The modules that it declares and that lie in other files. They can see its private items. */
  readonly childModules = new Set<string>();
  /** The macros defined so far: their scope follows the text, not the modules. */
  readonly macros = new Map<string, DefinitionId>();
  /** For each macro that declares one function, the header of that function. */
  readonly functionTemplates = new Map<DefinitionId, SyntaxNode>();
  /** The words in the macro calls that stand where items do, and that may expand to any item. */
  readonly macroWords = new Set<string>();
  /** The `impl` blocks of traits: the trait's name, and that of the type. */
  readonly implementations: { block: DefinitionId; trait: string; type: string }[] = [];
  /** The items inside `thread_local!`. */
  readonly threadLocals = new Set<SyntaxNode>();
  /** The path that each import was written as. */
  readonly importPaths = new Map<DefinitionId, string[]>();
  /** The signature that each type parameter with an `Fn` bound stands for. */
  readonly callableBounds = new Map<DefinitionId, ExprId>();
  /** The variables that start with no value, or with one that leaves their type open. */
  readonly untyped = new Map<DefinitionId, "unused" | "used">();
  /** Values such as `None`, which do not say what they could hold. */
  readonly vague = new Set<ExprId>();
  private readonly branches = new Map<ExprId, ExprId[]>();

  constructor(
    readonly facts: FactsBuilder,
    readonly parsePart: ParsePart,
  ) {
    this.module = { id: facts.current, scope: facts.scope, outer: undefined, names: [] };
  }

  /** Reads with some of the state changed. */
  having<T>(state: Partial<Pick<Reader, "module" | "self" | "expectedResult" | "macroDepth">>, read: () => T): T {
    const { module, self, expectedResult, macroDepth } = this;
    Object.assign(this, state);
    const result = read();
    Object.assign(this, { module, self, expectedResult, macroDepth });
    return result;
  }

  /** What has been bound to a key so far. */
  bound(key: string): DefinitionId | undefined {
    return this.facts.scope.lookup(key, 0, () => true);
  }

  /** What a name means in a module of this file. */
  nameIn({ scope }: Module, name: string, meaning: Meaning): ExprId {
    return this.facts.table.add({ name, scope, offset: 0, meaning });
  }

  instance(type: ExprId, typeArguments: ExprId[] = []): ExprId {
    return this.facts.add(["instance", type, typeArguments]);
  }

  /** A method or an associated item. Any type may have some without declaring them. */
  member(holder: ExprId, name: string): ExprId {
    if (name.startsWith("$")) return UNKNOWN;
    const member = this.facts.add(["member", holder, name]);
    return UNDECLARED_METHODS.test(name) ? this.either(member, BUILTIN) : member;
  }

  /** `preferred`, or `fallback` where nothing is known of it. */
  either(preferred: ExprId, fallback: ExprId | undefined): ExprId {
    if (fallback === undefined || fallback === UNKNOWN) return preferred;
    return preferred === UNKNOWN ? fallback : this.facts.add(["first", [preferred, fallback]]);
  }

  /** The value of an expression with several branches, which all have one type. */
  oneOf(values: ExprId[]): ExprId {
    const known = values.filter((value) => value > BUILTIN);
    known.sort((a, b) => Number(this.vague.has(a)) - Number(this.vague.has(b)));
    if (known.length === 0) return values.includes(BUILTIN) ? BUILTIN : UNKNOWN;
    const value = known.slice(0, MAX_BRANCHES).reduceRight((rest, first) => this.either(first, rest));
    if (known.length > 1) this.branches.set(value, known);
    return value;
  }

  /** Says what the code does with a value, and so with that of each of its branches. */
  use(value: ExprId, use: Use): ExprId {
    for (const branch of this.branches.get(value) ?? []) this.use(branch, use);
    return this.facts.use(value, use);
  }

  /** What is done with `result` counts as done with `value` too. */
  passOn(value: ExprId, result: ExprId): void {
    this.branches.set(result, [value]);
  }

  /** A variable declared with no type takes one from what is later put into it. */
  learnVariable(name: SyntaxNode, value: ExprId): void {
    const untyped = this.untypedVariable(name);
    if (!untyped) return;
    this.untyped.delete(untyped.id);
    untyped.variable.value = this.either(value, untyped.variable.value);
  }

  /** Failing that, it takes the type that is asked for where it is first handed on. */
  learnFromUse(name: SyntaxNode, expected: ExprId): void {
    const untyped = this.untypedVariable(name);
    if (!untyped || this.untyped.get(untyped.id) === "used") return;
    this.untyped.set(untyped.id, "used");
    untyped.variable.value = this.either(expected, untyped.variable.value);
  }

  private untypedVariable(name: SyntaxNode): { id: DefinitionId; variable: Definition } | undefined {
    const id = this.untyped.size > 0 ? this.facts.scope.lookup(name.text, name.start, () => true) : undefined;
    return id !== undefined && this.untyped.has(id) ? { id, variable: this.facts.definition(id) } : undefined;
  }

  store(value: ExprId, target: ExprId): void {
    for (const branch of this.branches.get(value) ?? []) this.store(branch, target);
    this.facts.store(value, target);
  }
}

/** An identifier, without the mark that lets a keyword be one. */
export function nameOf(node: SyntaxNode): string {
  const { text } = node;
  return text.startsWith("r#") ? text.slice(2) : text;
}

export function isCapitalised(name: string): boolean {
  return /^_*\p{Lu}/u.test(name);
}

/** The member key of a field, which may share its name with a method. A variant's fields belong to the enum. */
export function fieldKey(name: string, variant = ""): string {
  return variant || !/^\d/.test(name) ? `${variant}.${name}` : name;
}
