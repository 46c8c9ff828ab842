// Angular's injection and decorators. Its templates are read in ../markup/angular.ts.
import { basename, dirname } from "node:path/posix";
import { getOrCreate } from "../../../support/collections.js";
import type { DefinitionId } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { sharedFolders } from "../../folders.js";
import type { Framework, FrameworkFile } from "../../framework.js";
import type { Workspace } from "../../semantics.js";
import { OWNER_ENDINGS, readAngularTemplate, TEMPLATE_OWNER } from "../markup/angular.js";
import { dependsOn } from "../modules/packages.js";
import { nameOf, Reader } from "../read/reader.js";
import { propertyOf } from "./shared/objects.js";

const CORE = "@angular/core";
const TEMPLATE_NAME = /\bselector\s*:\s*["'`]([^"'`]*)|@Pipe\(\s*\{[^}]*?\bname\s*:\s*["'`]([\w$]+)/g;
const TAG = /(?<=^|,)\s*[a-z]\w*-[\w-]+/g;
/** Not one that is tested for a value or for being absent. */
const ATTRIBUTE = /(?<!:not\()\[[\w-]+\]/g;
const ALIAS = /@(?:Input|Output)\(\s*["']([\w-]+)|\b(?:[iI]nput|output|model)\b.*\balias:\s*["']([\w-]+)/;

export const angular: Framework = {
  declarations: `
declare module "${CORE}" {
  class InjectionToken<T> { constructor(description, options?) }
  function inject<T>(token: InjectionToken<T> | (new () => T), options?): T;
  function forwardRef<T>(token: () => T): T;
  interface Injector { get: typeof inject }
  interface Signal<T> { (): NonNullable<T>; asReadonly(): Signal<T> }
  interface WritableSignal<T> extends Signal<T> { update(change: (value: NonNullable<T>) => unknown): void }
  function signal<T>(initial: T, options?): WritableSignal<T>;
  function computed<T>(compute: () => T, options?): Signal<T>;
  const input: { <T>(initial?: T, options?): Signal<T>; required<T>(options?): Signal<T> };
  const model: typeof input;
  const viewChild: { <T>(token: new () => T, options?): Signal<T>; required<T>(token: new () => T, options?): Signal<T> };
}
declare module "${CORE}/testing" {
  interface ComponentFixture<T> { componentInstance: T }
  const TestBed: {
    inject: typeof import("${CORE}").inject;
    createComponent<T>(component: new () => T): ComponentFixture<T>;
  };
}`,
  reader: { textHas: /@(Component|Directive|Pipe)\s*\(/, read: readDecorators },
  modules: {
    generatedFiles(specifier, from, workspace) {
      const owners = specifier === TEMPLATE_OWNER ? OWNER_ENDINGS.map((ending) => from.replace(/\.html$/, ending)) : [];
      return owners.filter((owner) => workspace.has(owner) && workspace.text(owner)?.includes(basename(from)));
    },
    autoImport(name, from, workspace) {
      const isInTemplate = from.endsWith(".html") || workspace.text(from)?.includes("@Component");
      if (!isInTemplate || !(from.endsWith(".html") || dependsOn(CORE, dirname(from), workspace))) return undefined;
      const files = templateNames(workspace).get(name) ?? [];
      const [nearest] = files.toSorted((a, b) => sharedFolders(b, from) - sharedFolders(a, from));
      return nearest === undefined ? undefined : { files: [nearest], name };
    },
  },
};

/** The files that declare each tag, `[attribute]` and pipe. */
function templateNames(workspace: Workspace): Map<string, string[]> {
  return workspace.memo("angular tags and pipes", () => {
    const paths = workspace.mentioning(CORE);
    workspace.preload(paths);
    const names = new Map<string, string[]>();
    for (const path of paths) {
      for (const [, selector = "", pipe] of (workspace.text(path) ?? "").matchAll(TEMPLATE_NAME))
        for (const name of pipe ? [pipe] : tagsIn(selector)) getOrCreate(names, name, () => []).push(path);
    }
    return names;
  });
}

function tagsIn(selector: string): string[] {
  return [...(selector.match(TAG) ?? []).map((tag) => tag.trim()), ...(selector.match(ATTRIBUTE) ?? [])];
}

function readDecorators(file: FrameworkFile): void {
  for (const decorator of file.nodes("decorator")) {
    const call = decorator.firstPart;
    const [kind, options] = [call?.get("function")?.text, call?.get("arguments")?.firstPart];
    const id = file.facts.facts.definitions.findIndex(
      (each) => each.kind === "class" && each.start === decorator.parent?.start,
    );
    if (options?.type !== "object" || id < 0) continue;
    if (kind === "Component" || kind === "Directive") readComponent(file, options, id);
    else if (kind === "Pipe") exportPipe(file, stringAt(options, "name"), id);
  }
}

function stringAt(options: SyntaxNode, name: string): SyntaxNode | undefined {
  const value = propertyOf(options, name);
  return value?.type === "string" || value?.type === "template_string" ? value : undefined;
}

/** A class is exported under the names that templates know it by. */
function readComponent(file: FrameworkFile, options: SyntaxNode, id: DefinitionId): void {
  const { facts, parsePart } = file;
  const [selector, template, url] = ["selector", "template", "templateUrl"].map((name) => stringAt(options, name));
  const names = [...tagsIn(selector ? nameOf(selector) : ""), ...(url ? [TEMPLATE_OWNER] : [])];
  // The search for its users goes by the attribute without its brackets.
  for (const name of new Set(names.flatMap((each) => [each, each.replace(/[[\]]/g, "")])))
    facts.facts.exports.push({ name, target: facts.add(["definition", id]), unlisted: true });
  if (url) facts.module(nameOf(url).replace(/^(?!\.)/, "./"), url);
  readHost(file, options, id);
  for (const [member, { parent, start, end, kind }] of [...facts.facts.definitions.entries()]) {
    const isBindable = parent === id && (kind === "field" || kind === "property");
    const [, written, alias = written] = (isBindable && ALIAS.exec(facts.lines.text.slice(start, end))) || [];
    if (alias) file.alias(member, alias);
  }
  if (!template) return;
  const range = { start: template.start + 1, end: template.end - 1 };
  facts.inside(id, () => readAngularTemplate(new Reader(facts, false, parsePart), range, facts.add(["this", id])));
}

/** `host: { "(click)": "toggle()" }` binds as an attribute does. */
function readHost({ facts, parsePart }: FrameworkFile, options: SyntaxNode, id: DefinitionId): void {
  const host = propertyOf(options, "host");
  const bindings = (host?.parts ?? []).flatMap((pair) => {
    const [key, value] = [pair.get("key"), pair.get("value")];
    if (!key || value?.type !== "string") return [];
    return [
      {
        name: nameOf(key),
        start: key.start,
        end: key.end,
        value: { start: value.start + 1, end: value.end - 1 },
        codes: [],
      },
    ];
  });
  if (host)
    facts.inside(id, () =>
      readAngularTemplate(new Reader(facts, false, parsePart), host, facts.add(["this", id]), bindings),
    );
}

function exportPipe({ facts }: FrameworkFile, written: SyntaxNode | undefined, id: DefinitionId): void {
  const { exports } = facts.facts;
  const name = written && nameOf(written);
  if (!name || exports.some((each) => each.name === name)) return;
  exports.push({ name, target: facts.add(["member", facts.add(["this", id]), "transform"]), unlisted: true });
}
