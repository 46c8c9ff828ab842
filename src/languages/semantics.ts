// What shared code may ask a language, grouped by the question that it answers.
import type { FileFacts } from "../syntax/facts.js";

export interface Semantics {
  /** The language has an outline only: uses are matched by name, and are never more than possible. */
  byNameOnly?: true;
  modules: ModuleRules;
  types: TypeRules;
  diagnostics: DiagnosticRules;
  textTests: TextTests;
}

/** Which files does a name come from? */
export interface ModuleRules {
  resolveModule(specifier: string, from: string, workspace: Workspace): ModuleTarget;
  /** The global name under which the prelude or a declaration file can describe an external module. */
  ambientModule?(specifier: string): string;
  /** Where a module's member can be a module itself. Asked when the module's files do not define the name. */
  submodule?(module: ModuleFiles, name: string, workspace: Workspace): ModuleFiles | undefined;
  /** The files whose `globals` may hold a name. */
  globalFiles?(name: string, from: string, workspace: Workspace): readonly string[];
  /** Where a tool imports a name from, for a file that uses it without an import. */
  autoImport?(name: string, from: string, workspace: Workspace): AutoImport | undefined;
  /** The files that a missing module may be. They are named in `unresolved`, and prove nothing. */
  guessFiles?(specifier: string, from: string, workspace: Workspace): readonly string[];
  /** Whether a module that seems external may be the repository's, under an alias that was not read. */
  mayBeAlias?(specifier: string, from: string, workspace: Workspace): boolean;
  /** An exported name often reaches a file with no import that can be followed: a tool adds one, or a value carries it. */
  looseNames?: true;
  /** A library or a build may add to a module of the repository, so what its files lack may exist all the same. */
  sharedModules?: true;
  /** Whether a definition's `setting` holds for the file at `path`. */
  hasSetting?(setting: string, path: string, workspace: Workspace): boolean;
  /** Other files that may add members to a type defined in `path`. */
  extensionFiles?(typeName: string, path: string, workspace: Workspace): readonly string[];
  /** The files whose blocks may give `from` this member on a type that is not the repository's. */
  externalExtensionFiles?(typeName: string, member: string, from: string, workspace: Workspace): readonly string[];
  /** The files whose extension methods of this name are in scope in `from`. `isOwnType`: the receiver is the repository's. */
  extensionMethodFiles?(name: string, from: string, workspace: Workspace, isOwnType: boolean): readonly string[];
}

/** What do the built-in types mean, and how are members found? */
export interface TypeRules {
  /** A file under grammars/, in the language itself, that declares the built-in types which carry others. */
  prelude?: string;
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
}

/** What counts as a fault, and what is it called? */
export interface DiagnosticRules {
  /**
   * Whether no type checker reads a file, so that a call may have any number of arguments and a missing field is legal.
   * Left out where the language has no such divide.
   */
  isUnchecked?(path: string): boolean;
  /** A program can run although it uses a name that is gone. */
  runsUncompiled?: true;
  /** What the language calls these, in messages. */
  words?: { null?: string; promise?: string };
  /** Whether a name needs no declaration, so that removing one's own version of it breaks nothing. */
  isBuiltIn?(name: string): boolean;
  /** What the platform's functions of this name give. Only a hint, for receivers whose types are not declared. */
  usualResult?(name: string, receiverName?: string): "promise" | "nullable" | undefined;
  /** Whether every enum inherits a method of this name, where methods overload those they inherit. */
  isEnumMethod?(name: string): boolean;
}

/** What can be told from a text without parsing it? */
export interface TextTests {
  /** Words of which a file that imports `path` must hold one. */
  moduleWords(path: string): string[];
  /** The names by which files that do not import `path` may know its default export. */
  defaultNames?(path: string): string[];
  /** Text that imports `path` with none of its `moduleWords`, as `require("..")` does. It is slow to search for. */
  wordlessImports?(path: string): string[];
  /** Further words that mark a file as a candidate user of a field, where its name can be part of a longer word. */
  fieldWords?(field: { path: string; name: string; container: string }): string[];
  /** The specifiers that a text seems to import, found without parsing, to narrow the search for importers. */
  scanImports?(text: string): string[];
  /** `scanImports` gives whole statements, which only a parse can resolve. */
  scansStatements?: true;
  /** False where a text cannot export `name`, which saves parsing it. By default it must hold the name. */
  mayExport?(text: string, name: string): boolean;
  /** In place of `mayExport` where a module is many files, each of which is asked about every name: the test for one text. */
  exportTestOf?(text: string): (name: string) => boolean;
  /** False where `user` cannot possibly refer to `name` as defined in `path`, which saves parsing it. */
  mayUse?(user: { path: string; text: string }, symbol: { path: string; name: string; member: boolean }): boolean;
}

export interface ModuleFiles {
  /** Their exports together are the module's members. Empty for a folder that only holds submodules. */
  files: readonly string[];
  /** The language's own name for the module, for `submodule`. */
  id?: string;
}

export interface AutoImport {
  files: readonly string[];
  /** As those files export it. */
  name: string;
}

/** "external" is a package or a built-in module; "missing" should be in the repository and is not. */
export type ModuleTarget = ModuleFiles | "external" | "missing";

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
  /** Parses the file. */
  facts(path: string): FileFacts | undefined;
  /** Reads many files in one round. */
  preload(paths: readonly string[]): void;
  /** The files of this language that hold a word or phrase. Each round of these is a pass over the repository. */
  mentioning(term: string): readonly string[];
  /** Whether a file under a node_modules folder is on disk. If so, `text` reads it and it can be a module's file. */
  isInstalled(path: string): boolean;
  memo<T>(key: string, compute: () => T): T;
}
