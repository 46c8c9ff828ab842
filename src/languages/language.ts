import type { FactsBuilder } from "../syntax/builder.js";
import type { FormattingRules } from "../syntax/formatting.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { SyntaxTree } from "../syntax/tree-copier.js";

/** One kind of source file. With only a name and extensions, it gets an outline from its queries. */
export interface Language {
  /** As printed in a pack. */
  name: string;
  extensions: string[];
  /** The wasm grammar, and the folder of grammars/ that holds the queries. Both default to `name`. */
  grammar?: string;
  queries?: string;
  /** Blanks what the grammar should not see. The length and the line breaks must stay. */
  prepare?(text: string): string;
  /** Like `prepare`, for valid syntax that the grammar lacks. Tried when a parse has errors; nodes keep the original text. */
  repair?(text: string): string;
  /** Walks the tree and records its facts. */
  read?(root: SyntaxNode, builder: FactsBuilder, parsePart: ParsePart): void;
  formatting?: FormattingRules;
  /** Names link only between files that share this object. */
  semantics?: Semantics;
}

/** Parses `text` as if it stood at `offset` in the file, for code that the grammar leaves as bare tokens. */
export type ParsePart = (text: string, offset: number) => SyntaxTree | undefined;

/** How names travel between files, and what the built-in types mean. */
export interface Semantics {
  /** A file under grammars/, in the language itself, that declares the built-in types which carry others. */
  prelude?: string;
  /** The language has an outline only: uses are matched by name, and are never more than possible. */
  byNameOnly?: true;
  /** The prelude's types that wrap their first type argument. A pointer passes member access on to it; a carrier is only unwrapped. */
  wrappers: Record<string, "promise" | "optional" | "result" | "pointer" | "carrier">;
  /** The prelude's list type, whose members a tuple has too. */
  listType?: string;
  /** A type can implement an interface without naming it. */
  structural?: true;
  /** A class never has its instances' members, nor they its static ones. */
  staticsApart?: true;
  /** `a.b` falls back on what `a["b"]` gives. */
  indexesMembers?: true;
  /** A method that is reached through its class takes the receiver as its first argument. */
  explicitReceiver?: true;
  /** A type with a `READ_MEMBER` decides what reading a field of that type gives. */
  descriptors?: true;
  /** Functions of one name are different functions, rather than several signatures of one. */
  distinctOverloads?: true;
  /** A call may leave out arguments or add more, whatever the parameters say. */
  isArityLoose?(path: string): boolean;
  /** What the language calls these, in messages. */
  words?: { null?: string; promise?: string };
  /** Whether a name needs no declaration, so that removing one's own version of it breaks nothing. */
  isBuiltIn?(name: string): boolean;
  /** What the platform's functions of this name give. Only a hint, for receivers whose types are not declared. */
  usualResult?(name: string, receiverName?: string): "promise" | "nullable" | undefined;
  /** Whether a comment tells the language's checkers to leave a line alone. `above` is the line before it. */
  isSuppressed?(line: string, above: string): boolean;
  resolveModule(specifier: string, from: string, workspace: Workspace): ModuleTarget;
  /** The global name under which the prelude or a declaration file can describe a foreign module. */
  ambientModule?(specifier: string): string;
  /** Where a module's member can be a module itself. Asked when the module's files do not define the name. */
  submodule?(module: ModuleFiles, name: string, workspace: Workspace): ModuleFiles | undefined;
  /** The files whose `globals` may hold a name. */
  globalFiles?(name: string, from: string, workspace: Workspace): readonly string[];
  /** Other files that may add members to a type defined in `path`. */
  extensionFiles?(typeName: string, path: string, workspace: Workspace): readonly string[];
  /** The files whose blocks may give `from` this member on a type that is not the repository's. */
  foreignExtensionFiles?(typeName: string, member: string, from: string, workspace: Workspace): readonly string[];
  /** The files whose `lent` methods of this name are in scope in `from`. `isOwnType`: the receiver is the repository's. */
  lenderFiles?(name: string, from: string, workspace: Workspace, isOwnType: boolean): readonly string[];
  /** False where a text cannot export `name`, which saves parsing it. By default it must hold the name. */
  mayExport?(text: string, name: string): boolean;
  /** Words of which a file that imports `path` must hold one. */
  moduleWords(path: string): string[];
  /** Text that imports `path` with none of its `moduleWords`, as `require("..")` does. It is slow to search for. */
  wordlessImports?(path: string): string[];
  /** The specifiers that a text seems to import, found without parsing, to narrow the search for importers. */
  scanImports?(text: string): string[];
  /** False where `user` cannot possibly refer to `name` as defined in `path`, which saves parsing it. */
  mayUse?(user: { path: string; text: string }, symbol: { path: string; name: string; member: boolean }): boolean;
}

export interface ModuleFiles {
  /** Their exports together are the module's members. Empty for a folder that only holds submodules. */
  files: readonly string[];
  /** The language's own handle on the module, for `submodule`. */
  id?: string;
}

/** "foreign" is a package or a built-in module; "missing" should be in the repository and is not. */
export type ModuleTarget = ModuleFiles | "foreign" | "missing";

/**
 * One snapshot as a language sees it. A call that needs something unread throws, and the whole question is asked
 * again once it is read: so never catch around these calls, and keep state only through `memo`.
 */
export interface Workspace {
  readonly paths: readonly string[];
  has(path: string): boolean;
  /** The files directly in a folder; the root is ".". */
  filesIn(folder: string): readonly string[];
  text(path: string): string | undefined;
  /** Reads many files in one round. */
  preload(paths: readonly string[]): void;
  /** The files of this language that hold a word or phrase. Each round of these is a pass over the repository. */
  mentioning(term: string): readonly string[];
  /** Whether a file under a node_modules folder is on disk. If so, `text` reads it and it can be a module's file. */
  isInstalled(path: string): boolean;
  memo<T>(key: string, compute: () => T): T;
}
