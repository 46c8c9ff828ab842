import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Language, Parser, Query, type Tree } from "web-tree-sitter";
import { getOrCreate } from "../support/collections.js";
import { packageFile } from "../support/package-files.js";
import type { DefinitionKind } from "./facts.js";
import { SyntaxNode } from "./node.js";

/** Readers recurse once per level, so a deeper tree would overflow the stack. */
const MAX_DEPTH = 1000;

export interface SyntaxTree {
  root: SyntaxNode;
  /** How many characters lie in nodes that the grammar could not read. */
  damage: number;
}

let runtime: Promise<void> | undefined;
const grammars = new Map<string, Promise<Grammar>>();

/** Loads `dist/wasm/<name>.wasm` and the queries in `grammars/<folder>/`, once per thread. */
export function loadGrammar(name: string, folder: string): Promise<Grammar> {
  return getOrCreate(grammars, name, async () => {
    runtime ??= startRuntime();
    await runtime;
    const language = await Language.load(readFileSync(packageFile("dist", "wasm", `${name}.wasm`)));
    return new Grammar(language, readFileSync(packageFile("grammars", folder, "definitions.scm"), "utf8"));
  });
}

function startRuntime(): Promise<void> {
  // Optimising a grammar's huge lexer function delays exit by seconds and gains no speed.
  // Node 24 does not infer the other two flags from the first, and runs out of memory optimising.
  setFlagsFromString("--liftoff-only --no-wasm-tier-up --no-wasm-dynamic-tiering");
  return Parser.init({ wasmBinary: readFileSync(packageFile("dist", "wasm", "tree-sitter.wasm")) });
}

export class Grammar {
  private readonly parser = new Parser();
  private readonly definitions: Query;
  private readonly namedTypes: boolean[] = [];

  constructor(
    private readonly language: Language,
    definitionsQuery: string,
  ) {
    this.parser.setLanguage(language);
    this.definitions = new Query(language, definitionsQuery);
  }

  /** Undefined when the text nests too deeply to read. */
  parse(text: string): SyntaxTree | undefined {
    const tree = this.parser.parse(text);
    if (!tree) return undefined;
    try {
      const copy = this.copy(tree, text);
      if (copy) this.markDefinitions(tree, copy.root);
      return copy;
    } finally {
      tree.delete();
    }
  }

  private copy(tree: Tree, text: string): SyntaxTree | undefined {
    const cursor = tree.walk();
    const { types, fields } = this.language;
    const root = new SyntaxNode(cursor.nodeType, true, undefined, 0, text.length, undefined, text);
    let damage = root.type === "ERROR" ? text.length : 0;
    let parent = root;
    let depth = 1;
    let more = cursor.gotoFirstChild();
    while (more && depth <= MAX_DEPTH) {
      const typeId = cursor.nodeTypeId;
      const type = types[typeId] ?? "ERROR";
      const field = fields[cursor.currentFieldId] ?? undefined;
      this.namedTypes[typeId] ??= cursor.nodeIsNamed;
      const named = this.namedTypes[typeId];
      const node = new SyntaxNode(type, named, field, cursor.startIndex, cursor.endIndex, parent, text);
      parent.append(node);
      if (type === "ERROR" || node.start === node.end) damage += node.end - node.start + 1;
      if (named && cursor.gotoFirstChild()) {
        parent = node;
        depth++;
        continue;
      }
      while (more && !cursor.gotoNextSibling()) {
        more = --depth > 0 && cursor.gotoParent();
        parent = parent.parent ?? root;
      }
    }
    cursor.delete();
    return more ? undefined : { root, damage };
  }

  /** Each match captures a `@definition.<kind>` and its `@name`. Where two match one node, the earlier pattern wins. */
  private markDefinitions(tree: Tree, root: SyntaxNode): void {
    const matches = this.definitions.matches(tree.rootNode).sort((a, b) => a.patternIndex - b.patternIndex);
    for (const { captures } of matches) {
      let definition: SyntaxNode | undefined;
      let name: SyntaxNode | undefined;
      let kind = "";
      for (const capture of captures) {
        const node = root.descendant(capture.node.type, capture.node.startIndex, capture.node.endIndex);
        if (capture.name === "name") name = node;
        else if (capture.name.startsWith("definition.")) [definition, kind] = [node, capture.name.slice(11)];
      }
      if (definition && name) definition.defines ??= { kind: kind as DefinitionKind, name };
    }
  }
}
