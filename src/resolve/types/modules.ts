import { WHOLE_MODULE } from "../../syntax/facts.js";
import type { Resolver } from "../resolver.js";
import type { SourceFile } from "../sources/source-file.js";
import { memberOf } from "./members.js";
import { EXTERNAL_TYPE, isDeclared, type Module, NULL_TYPE, type Type, UNKNOWN_TYPE, unionOf } from "./types.js";
import { readValue } from "./values.js";

/** What a module gives under a name. */
export function moduleMember(resolver: Resolver, module: Module, name: string): Type {
  // A package of many files is searched once, however many of its files ask.
  const { files, id } = module.target;
  if (files.length <= 1 || id !== undefined) return findMember(resolver, module, name);
  return resolver.memo<Type>(files, name, UNKNOWN_TYPE, () => findMember(resolver, module, name));
}

function findMember(resolver: Resolver, module: Module, name: string): Type {
  const { target, semantics } = module;
  const search: Search = { name, start: module, visited: new Set(), isComplete: true, reachesExternal: false };
  const found = searchModule(resolver, module, search, target.files.length > 1);
  if (found && isDeclared(found)) return found;
  const submodule = semantics.modules.submodule?.(target, name, resolver.workspace(semantics));
  if (submodule) return { kind: "module", target: submodule, semantics };
  if (found) return found;
  if (search.reachesExternal) return EXTERNAL_TYPE;
  return search.isComplete ? { kind: "unknown", missing: { what: "export", files: target.files } } : UNKNOWN_TYPE;
}

/** What a module stands for when it is called or extended: the value of its `module.exports =`. */
export function wholeModule(resolver: Resolver, { target }: Module): Type | undefined {
  const file = target.files.length === 1 ? resolver.sources.filesAt(target.files)[0] : undefined;
  return file && exported(resolver, file, WHOLE_MODULE);
}

interface Search {
  name: string;
  start: Module;
  /** Re-exports may form a cycle. */
  visited: Set<string>;
  isComplete: boolean;
  reachesExternal: boolean;
}

function searchModule(resolver: Resolver, module: Module, search: Search, narrow: boolean): Type | undefined {
  const { sources } = resolver;
  let paths = module.target.files.filter((path) => !search.visited.has(path));
  for (const path of paths) search.visited.add(path);
  if (narrow) {
    sources.preload(paths);
    paths = paths.filter((path) => mayExport(resolver, module, path, search.name));
  }
  const files = sources.filesAt(paths);
  if (files.length < paths.length || files.some(({ facts }) => facts.damaged ?? facts.openEnded))
    search.isComplete = false;
  const isExported = (file: SourceFile) => module === search.start || !file.exportsNamed(search.name)[0]?.unlisted;
  const own = files.filter(isExported).flatMap((file) => exported(resolver, file, search.name) ?? []);
  if (own.length > 0) return unionOf(own);
  for (const file of files) {
    const found = searchWholeModule(resolver, file, search) ?? searchReexports(resolver, file, search);
    if (found) return found;
  }
  return undefined;
}

function mayExport(resolver: Resolver, { semantics }: Module, path: string, name: string): boolean {
  const text = resolver.sources.text(path) ?? name;
  const { mayExport, exportTestOf } = semantics.textTests;
  if (exportTestOf) return resolver.workspace(semantics).memo(`exports ${path}`, () => exportTestOf(text))(name);
  return mayExport?.(text, name) ?? text.includes(name);
}

function exported(resolver: Resolver, file: SourceFile, name: string): Type | undefined {
  const found = file.exportsNamed(name).map(({ target }) => resolver.lookUp(file, target));
  return found.length === 0 ? undefined : unionOf(found.filter((type) => type !== NULL_TYPE));
}

function searchWholeModule(resolver: Resolver, file: SourceFile, search: Search): Type | undefined {
  const whole = exported(resolver, file, WHOLE_MODULE);
  if (!whole) return undefined;
  const found = resolver.memo<Type>(file, `whole ${search.name}`, UNKNOWN_TYPE, () => {
    return memberOf(resolver, readValue(resolver, whole), search.name);
  });
  if (found.kind !== "unknown") return found;
  if (!found.missing) search.isComplete = false;
  return undefined;
}

function searchReexports(resolver: Resolver, file: SourceFile, search: Search): Type | undefined {
  const passedOn = file.facts.reexports.map((id) => resolver.lookUp(file, id));
  resolver.sources.preload(passedOn.flatMap((type) => (type.kind === "module" ? type.target.files : [])));
  for (const type of passedOn) {
    const found =
      type.kind === "module"
        ? searchModule(resolver, type, search, true)
        : memberOf(resolver, readValue(resolver, type), search.name);
    // A module may itself import the name from the one being searched: the definition is then in a later one.
    const isCircular = found?.kind === "unknown" && !found.missing;
    if (found && !isCircular && (type.kind === "module" || isDeclared(found))) return found;
    if (found?.kind === "external") search.reachesExternal = true;
    else if (found?.kind === "unknown" && !found.missing) search.isComplete = false;
  }
  return undefined;
}
