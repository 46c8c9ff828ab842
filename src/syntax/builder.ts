import { getOrCreate } from "../support/collections.js";
import { BUILTIN, type DefinitionId, type Expr, type ExprId, NULL, UNKNOWN } from "./expr.js";
import { ExpressionTable } from "./expression-table.js";
import {
  type Definition,
  type DefinitionKind,
  FILE_DEFINITION,
  type FileFacts,
  isFunction,
  type Operation,
  type Reference,
  type Role,
  type Use,
} from "./facts.js";
import { finishFacts } from "./finish.js";
import { Flow } from "./flow.js";
import { Lines } from "./lines.js";
import type { SyntaxNode } from "./node.js";
import { type Meaning, Scope } from "./scope.js";

/** A body of more characters than this records where its statements start. */
const LONG_BODY = 2000;
/** Calls that start with this many characters alike count as the same call. */
const MAX_CALL_TEXT = 80;
const PROBING_USES = new Set<Use>(["tested", "optional", "defaulted", "matched"]);

export interface Declaration extends Partial<Definition> {
  kind: DefinitionKind;
  /** Gives the name and its line, unless `name` is set. */
  nameNode?: SyntaxNode;
  /** Where the name is bound: the current scope unless given; `null` for a member that no bare name reaches. */
  scope?: Scope | null;
  /** The offset from which the name is in scope, where it is not hoisted. */
  visibleFrom?: number;
}

/** Collects the facts of one file while a language's reader walks its tree. */
export class FactsBuilder {
  readonly lines: Lines;
  readonly table = new ExpressionTable();
  readonly flow = new Flow(this.table, (value) => this.referenceOf(value));
  readonly fileScope = new Scope(undefined, FILE_DEFINITION);
  readonly facts: FileFacts;
  scope = this.fileScope;
  private readonly referencesByValue = new Map<ExprId, Reference>();
  private readonly returned = new Map<DefinitionId, ExprId[]>();
  private readonly arms = new Map<ExprId, ExprId[]>();
  private catches = false;

  constructor(text: string) {
    this.lines = new Lines(text);
    const file: Definition = { name: "", kind: "file", parent: -1, line: 1, start: 0, end: text.length };
    this.facts = {
      definitions: [file],
      expressions: [],
      references: [],
      imports: [],
      exports: [],
      reexports: [],
      globals: [],
    };
  }

  /** The innermost definition being read. */
  get current(): DefinitionId {
    return this.scope.owner;
  }

  definition(id: DefinitionId): Definition {
    return this.facts.definitions[id] as Definition;
  }

  /** The innermost definition, from the current one outwards, that passes `test`. */
  enclosing(test: (definition: Definition) => boolean): DefinitionId | undefined {
    for (let id = this.current; id >= 0; id = this.definition(id).parent) if (test(this.definition(id))) return id;
    return undefined;
  }

  add(expr: Expr): ExprId {
    return this.table.add(expr);
  }

  /** Adds a definition that spans `node`. */
  declare(node: { start: number; end: number }, declaration: Declaration): DefinitionId {
    const { kind, nameNode, scope = this.scope, visibleFrom = 0 } = declaration;
    const line = this.lines.lineAt((nameNode ?? node).start);
    const definition: Definition = {
      name: nameNode?.text ?? "",
      kind,
      parent: this.current,
      line,
      start: node.start,
      end: node.end,
    };
    // Object rest and spread would take several times as long, for every variable of every file.
    for (const key in declaration) {
      const value = declaration[key as keyof Definition];
      if (value !== undefined && key !== "nameNode" && key !== "scope" && key !== "visibleFrom")
        (definition as unknown as Record<string, unknown>)[key] = value;
    }
    const parent = this.definition(definition.parent);
    if (parent.local || isFunction(parent)) definition.local = true;
    const id = this.facts.definitions.push(definition) - 1;
    const joined = definition.name ? scope?.bind(definition.name, id, visibleFrom) : undefined;
    if (joined !== undefined) this.definition(joined).next = id;
    return id;
  }

  /** Reads the inside of a definition, in a scope of its own. */
  inside<T>(id: DefinitionId, read: () => T): T {
    const { scope, catches } = this;
    this.scope = new Scope(scope, id);
    const definition = this.definition(id);
    if (isFunction(definition)) this.catches = false;
    // `const isReady = () => socket != null` is a test by another name.
    const result =
      definition.kind === "function" && definition.local ? this.flow.flags.computing(definition.name, read) : read();
    this.scope = scope;
    this.catches = catches;
    return result;
  }

  inBlock<T>(read: () => T): T {
    const { scope } = this;
    this.scope = new Scope(scope, scope.owner);
    const result = read();
    this.scope = scope;
    return result;
  }

  /** Reads code whose errors a handler catches. */
  catching(read: () => void): void {
    const { catches } = this;
    this.catches = true;
    read();
    this.catches = catches;
  }

  /** Records that the enclosing function throws `errorType`, unless it is caught on the way. */
  throws(errorType: string | undefined): void {
    this.flow.exit("throw");
    const id = this.enclosing(isFunction);
    if (id === undefined || errorType === undefined || this.catches) return;
    const definition = this.definition(id);
    if (!definition.throws?.includes(errorType)) definition.throws = [...(definition.throws ?? []), errorType];
  }

  /** Records that the enclosing function gives `value`. */
  returns(value: ExprId): void {
    this.flow.exit("return");
    const id = this.enclosing(isFunction);
    if (id === undefined) return;
    getOrCreate(this.returned, id, () => []).push(this.use(value, "returned"));
    if (value === NULL) this.definition(id).nullReturns = (this.definition(id).nullReturns ?? 0) + 1;
  }

  /** What a function's `return` statements gave, in order. */
  returnedBy(id: DefinitionId): ExprId[] {
    return this.returned.get(id) ?? [];
  }

  noteStatements(id: DefinitionId, body: SyntaxNode): void {
    if (body.end - body.start > LONG_BODY) this.definition(id).splits = body.parts.map((part) => part.start);
  }

  /** A module that the file depends on. */
  module(specifier: string, node: { start: number }): ExprId {
    this.facts.imports.push({ specifier, line: this.lines.lineAt(node.start) });
    return this.add(["module", specifier]);
  }

  /** What `name` means at `offset`, with no reference recorded. */
  lookup(name: string, offset: number, meaning: Meaning = "value"): ExprId {
    return this.table.add({ name, scope: this.scope, offset, meaning });
  }

  /** A use of a bare name. */
  name(node: SyntaxNode, role: Role = "value", meaning: Meaning = role === "type" ? "type" : "value"): ExprId {
    const { text } = node;
    const target = this.lookup(text, node.start, meaning);
    return this.refer(text, node.start, role, target, role === "type" ? target : this.flow.read(target, text));
  }

  /** A use of `object.name`. */
  member(object: ExprId, node: SyntaxNode, role: Role = "value", name = node.text): ExprId {
    const target = this.add(["member", object, name]);
    return this.refer(name, node.start, role, target, this.flow.read(target, `.${name}`, object));
  }

  refer(name: string, start: number, role: Role, target: ExprId, value = target): ExprId {
    const line = this.lines.lineAt(start);
    const reference: Reference = { name, line, start, role, target, value, use: "other", within: this.current };
    if (this.catches) reference.caught = true;
    this.facts.references.push(reference);
    this.referencesByValue.set(value, reference);
    return value;
  }

  referenceOf(value: ExprId): Reference | undefined {
    return this.referencesByValue.get(value);
  }

  /** A call that spans `node`. `readArguments` gets the call's id, from which each argument's expected type follows. */
  call(
    node: { start: number; end: number },
    callee: ExprId,
    readArguments: (call: ExprId) => ExprId[],
    { role = "call", typeArguments = [] }: { role?: "call" | "apply"; typeArguments?: ExprId[] } = {},
  ): ExprId {
    const call = this.add(["unknown"]);
    const args = this.flow.flags.computing(call, () => readArguments(call));
    this.table.set(call, ["call", callee, args, typeArguments]);
    for (const argument of args) this.use(argument, "passed");
    const reference = this.referenceOf(callee);
    // Testing `find(a)` proves nothing about `find(b)`.
    const from = reference?.start ?? node.start;
    const written = this.lines.text.slice(from, Math.min(node.end, from + MAX_CALL_TEXT * 4));
    const value = this.flow.read(call, `.(${written.replace(/\W/g, "").slice(0, MAX_CALL_TEXT)})`, callee);
    // In `f()()` the name belongs to the first call.
    if (!reference || reference.call !== undefined) return value;
    const lastLine = this.lines.lineAt(node.end);
    if (lastLine > reference.line) reference.lastLine = lastLine;
    reference.role = role;
    reference.call = call;
    reference.callEnd = node.end;
    reference.use = "other";
    return this.carry(callee, value);
  }

  awaited(promise: ExprId): ExprId {
    const reference = this.referenceOf(promise);
    if (reference) reference.awaited = true;
    return this.carry(promise, this.flow.alias(this.add(["await", promise]), promise));
  }

  /** From here on, what happens to `result` is what happens to the reference behind `value`. */
  carry(value: ExprId, result: ExprId): ExprId {
    const reference = this.referenceOf(value);
    if (!reference || result <= BUILTIN) return result;
    this.referencesByValue.delete(value);
    this.referencesByValue.set(result, reference);
    reference.value = result;
    return result;
  }

  /** Says what the surrounding code does with `value`. The first thing said stands. */
  use(value: ExprId, use: Use, operation?: Operation): ExprId {
    const reference = this.referenceOf(value);
    if (reference?.use === "other") {
      reference.use = use;
      if (operation) reference.operation = operation;
    }
    if (PROBING_USES.has(use)) this.flow.flags.probe(value);
    if (use === "dereferenced") for (const arm of this.arms.get(value) ?? []) this.use(arm, use);
    return value;
  }

  /** The value of a conditional expression. Reading a member of it reads one of each arm. */
  either(arms: ExprId[]): ExprId {
    const value = this.table.union(arms);
    if (arms.length > 1) this.arms.set(value, arms);
    return value;
  }

  /** Says that `value` goes into `target`, a variable or a field. */
  store(value: ExprId, target: ExprId): void {
    const reference = this.referenceOf(value);
    if (reference?.use !== "other") return;
    reference.use = "stored";
    if (target !== UNKNOWN) reference.storedIn = this.referenceOf(target)?.target ?? target;
  }

  /** For languages where every top-level name can be imported. */
  exportAll(): void {
    for (const name of this.fileScope.names) {
      this.facts.exports.push({ name, target: this.add(["definition", this.fileScope.own(name) as DefinitionId]) });
    }
  }

  finish(): FileFacts {
    return finishFacts(this.facts, this.table);
  }
}
