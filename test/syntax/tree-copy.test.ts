import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Language, Parser, Query } from "web-tree-sitter";
import { grammarOf } from "../../src/languages/extract.js";
import { LANGUAGES } from "../../src/languages/registry.js";

// Each grammar reads every sample, so most of the trees are full of errors, which the copy has to get right too.
const SAMPLES = [
  "",
  "// 😀\nfunction f(a, /* é */ b) { return a?.b ?? `x${b}` }\n",
  `class A { int f(int a) { return g(a, "${"long ".repeat(80)}"); } }\n`,
  "def f(a, *b):\n    return [x for x in a if x]\n",
  "package p\nfunc (s *S) F(a, b int) (int, error) { return 0, nil }\n",
  "impl<T> S<T> { pub fn f(&self) -> Option<T> { None } }\n",
  ...["src/syntax", "src/resolve"].map((folder) => readFileSync(`${folder}/${readdirSync(folder)[0]}`, "utf8")),
];

function viaCursor(cursor, isRoot = true) {
  const { nodeType, nodeIsNamed, currentFieldName, startIndex, endIndex } = cursor;
  const children = [];
  if (nodeIsNamed && cursor.gotoFirstChild()) {
    do children.push(viaCursor(cursor, false));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  }
  return isRoot ? children : [nodeType, nodeIsNamed, currentFieldName ?? undefined, startIndex, endIndex, children];
}

const viaCopy = (node) => [node.type, node.named, node.field, node.start, node.end, node.children.map(viaCopy)];
const marked = (node) => [...(node.defines ? [node.start] : []), ...node.children.flatMap(marked)];

describe.each(LANGUAGES.map((language) => [language.extensions[0], language]))(
  "the tree of a %s file",
  (_, language) => {
    it("has the nodes that tree-sitter's cursor gives, and the definitions that its query engine finds", async () => {
      const grammar = await grammarOf(language);
      const reference = await Language.load(`dist/wasm/${language.grammar ?? language.name}.wasm`);
      const query = new Query(
        reference,
        readFileSync(`grammars/${language.queries ?? language.name}/definitions.scm`, "utf8"),
      );
      const parser = new Parser().setLanguage(reference);
      for (const text of SAMPLES) {
        const [{ root }, tree] = [grammar.parse(text), parser.parse(text)];
        expect(root.children.map(viaCopy)).toEqual(viaCursor(tree.walk()));
        const captured = query.captures(tree.rootNode).filter(({ name }) => name.startsWith("definition."));
        expect(new Set(marked(root))).toEqual(new Set(captured.map(({ node }) => node.startIndex)));
      }
    });
  },
);
