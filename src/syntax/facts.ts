// The model that every language is read into. The rest of the folder is the parser, and what the readers share.
import type { DefinitionId, Expr, ExprId } from "./expr.js";

/** What one blob says, as plain data. It depends on no other file, and not on its own path. */
export interface FileFacts {
  /** The first is the file itself. */
  definitions: Definition[];
  expressions: Expr[];
  /** In source order. */
  references: Reference[];
  imports: { specifier: string; line: number }[];
  exports: Export[];
  /** Modules whose every name this file passes on. */
  reexports: ExprId[];
  /** Names that any file can use without importing them. */
  globals: Export[];
  /** Part of the file could not be parsed, so a name that is absent here may still exist. */
  damaged?: true;
  /** The file has exports that `exports` cannot list, such as computed ones. */
  openEnded?: true;
  suppressions?: Suppression[];
  /** In a tool's configuration that is written as code, the values given to each option that a framework asks for. */
  options?: Record<string, ConfigValue[]>;
}

export type ConfigValue = string | null | ConfigValue[] | { [key: string]: ConfigValue };

/** Lines that the author has told the language's checkers to let be. */
export interface Suppression {
  line: number;
  lastLine: number;
  /** The one kind of fault that is meant. */
  only?: "deprecation" | "promise" | "null";
}

export interface Export {
  name: string;
  target: ExprId;
  /** It has to be asked for by name: `reexports` do not pass it on. */
  unlisted?: true;
}

/** The export that stands for the module as a whole, as `module.exports = x` does. */
export const WHOLE_MODULE = "=";
export const FILE_DEFINITION: DefinitionId = 0;

export type DefinitionKind =
  | "file"
  | "namespace"
  | "function"
  | "method"
  | "constructor"
  /** A function without a name of its own; its `name` is a label such as `app.get("/users")`, or empty. */
  | "callback"
  | "class"
  | "interface"
  | "struct"
  | "trait"
  | "enum"
  /** An alias; with `bases`, a new type made from another. */
  | "type"
  /** An object literal or an unnamed object type. */
  | "object"
  /** A block that adds members to its `owner`. */
  | "extension"
  | "constant"
  | "variable"
  | "field"
  /** Read like a field, computed by a function: its type is `returns`. */
  | "property"
  | "variant"
  | "macro"
  | "parameter"
  | "typeParameter"
  | "import";

/** Offsets into the text, in UTF-16 code units; the end is exclusive. */
export type Span = [start: number, end: number];

export interface Definition {
  name: string;
  kind: DefinitionKind;
  /** The definition around it; -1 for the file. */
  parent: DefinitionId;
  /** The line of the name. */
  line: number;
  /** The whole declaration with its modifiers and decorators, without its doc comment. */
  start: number;
  end: number;
  /** What to print as its signature. For a function: from its parameters to its body, the name left out. */
  signature?: Span;
  doc?: Span;
  /** Where statements start in a long body, for cutting it into pieces. */
  splits?: number[];
  /** The next definition of this name in the same scope: an overload, or a merged declaration. */
  next?: DefinitionId;
  /** Reached as `parent.name`. */
  member?: true;
  /** What `member` expressions call it, where a field and a method can share a name and must be kept apart. */
  key?: string;
  /** A method that external types have too, in the files for which `extensionMethodFiles` names this one. */
  extensionMethod?: true;
  /** A field that only an assignment creates. It yields to a declared or inherited member of its name. */
  implicit?: true;
  /** What a framework makes this implicit member from, as a getter from its field. To use it is to use that. */
  generatedFrom?: DefinitionId;
  /** The generated member exists only where the project's configuration has this setting. */
  setting?: string;
  /** Lies inside a function. */
  local?: true;
  /** The written type of a value, the target of an alias or an import, or the bound of a type parameter. */
  type?: ExprId;
  /** The initial value, or the default of a parameter or a type parameter. Used where there is no `type`. */
  value?: ExprId;
  /** What a call gives; for an async function, the promise. */
  returns?: ExprId;
  /** `returns` comes from the body, not from an annotation. */
  inferred?: true;
  /** What a true result proves the first argument to be. */
  predicate?: ExprId;
  /** Its value or result can be null, though the language's types do not say so. Worth telling, but no proof of a fault. */
  mayBeNull?: true;
  /** How many of its `return` statements give a plain null. */
  nullReturns?: number;
  /** Which null it is written to be or give, where the language has two. */
  nullWord?: string;
  /** Throws unless its argument holds, or never returns at all. */
  asserts?: true;
  /** Present on everything callable; the receiver is not among them. */
  parameters?: DefinitionId[];
  typeParameters?: DefinitionId[];
  /** Instances of the types whose members it inherits. */
  bases?: ExprId[];
  /** Instances of the types that it promises to match without inheriting from them. */
  implements?: ExprId[];
  /** On an index signature: the type whose members it maps. Its one type parameter stands for the member's name. */
  mapsFrom?: ExprId;
  /** Modules or values whose members are in scope inside it. */
  opens?: ExprId[];
  /** For a member or an extension declared outside its type: an instance of that type. */
  owner?: ExprId;
  /** Error types that it declares or that its own body throws. */
  throws?: string[];
  async?: true;
  static?: true;
  /** Cannot be used from another file. */
  private?: true;
  deprecated?: true;
  /** Built only in some configurations, so a namesake is another version of it rather than an overload. */
  conditional?: true;
  /** A function without a body: an overload's signature, an abstract method. */
  bodiless?: true;
  /** A decorator or a dynamic argument list may make calls differ from its signature. */
  wrapped?: true;
  /** A parameter that may be left out, or a field that may be absent. */
  optional?: true;
  /** A parameter that takes all remaining positional or keyword arguments; its type is that of the collection. */
  rest?: "positional" | "keyword";
  keywordOnly?: true;
}

export type Role =
  | "value"
  | "call"
  /** A call whose arguments the language assembles, such as a JSX element or a tagged template. */
  | "apply"
  | "type"
  | "write"
  /** A key in a literal, or an attribute, that fills a field of the expected type. */
  | "key"
  /** The name in an import or export statement. */
  | "import";

/** What the code around an expression does with its value. */
export type Use =
  /** A member is read or the value is indexed, iterated or taken apart, which fails on null. */
  | "dereferenced"
  /** Read with `?.`, or mapped over. */
  | "optional"
  /** Declared present by the author: `!`, `unwrap()`, an assertion. */
  | "asserted"
  | "defaulted"
  /** Tested, and the branch where it is missing leaves by `exit`. */
  | "guard"
  /** Tested. With `exit`, the branch where it is present leaves. */
  | "tested"
  | "matched"
  /** Its failure is handed to the caller, as by Rust's `?`. */
  | "propagated"
  /** Continued as a promise, as by `.then()`. */
  | "chained"
  | "returned"
  | "passed"
  | "stored"
  /** Computed with, compared or printed. */
  | "operand"
  /** A statement of its own. */
  | "dropped"
  /** Thrown away on purpose: `void`, `_`. */
  | "discarded"
  | "other";

/** What an operator or a built-in asks of a value, where its `Use` does not tell. A null test is for null itself, not for what is empty. */
export type Operation = "null test" | "equality" | "arithmetic" | "length";

export type Exit = "return" | "throw" | "skip";

/** One occurrence of a name. An index, or a callee that has no name, may have one too, under a label such as `rows[0]`. */
export interface Reference {
  name: string;
  line: number;
  start: number;
  role: Role;
  /** The name or member itself. */
  target: ExprId;
  /** What `use` applies to: the target after any call, await and narrowing. */
  value: ExprId;
  use: Use;
  /** The innermost definition around it. */
  within: DefinitionId;
  operation?: Operation;
  /** The call that it is the callee of, where that ends, and its last line where that is a later one. */
  call?: ExprId;
  callEnd?: number;
  lastLine?: number;
  exit?: Exit;
  awaited?: true;
  /** A framework's convention binds the name, not the language, so the use is only a possible one. */
  presumed?: true;
  /** An error here is caught: by a `try` around it, or a handler chained to it. */
  caught?: true;
  /** The variable or field that takes the value, and the one that takes its error result: later uses have this `target`. */
  storedIn?: ExprId;
  errorStoredIn?: ExprId;
  /** For an item of a list literal, the type that the list's context expects of it. */
  fills?: ExprId;
}

const TYPE_KINDS = new Set<DefinitionKind>(["class", "interface", "struct", "trait", "enum", "type"]);
const FUNCTION_KINDS = new Set<DefinitionKind>(["function", "method", "constructor", "callback", "property", "macro"]);

export function isType(definition: Definition): boolean {
  return TYPE_KINDS.has(definition.kind);
}

/** Whether it has a body of code that runs when it is used. */
export function isFunction(definition: Definition): boolean {
  return FUNCTION_KINDS.has(definition.kind);
}
