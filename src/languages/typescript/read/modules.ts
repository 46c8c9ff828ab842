import type { ExprId } from "../../../syntax/expr.js";
import { FILE_DEFINITION, WHOLE_MODULE } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import { nameOf, type Reader } from "./reader.js";
import { readStatement } from "./statements.js";
import { readTypeName } from "./types.js";
import { declareValue } from "./variables.js";

export function readImport(reader: Reader, node: SyntaxNode): void {
  const { facts } = reader;
  const clause = node.find("import_clause") ?? node.find("import_require_clause");
  const source = node.get("source") ?? clause?.get("source");
  if (!source) return;
  const module = facts.module(nameOf(source), source);
  const bind = (nameNode: SyntaxNode | undefined, type: ExprId) => {
    if (nameNode) facts.declare(nameNode, { kind: "import", nameNode, type });
  };
  for (const part of clause?.parts ?? []) {
    if (part.type === "namespace_import") bind(part.firstPart, module);
    else if (part.type === "identifier") {
      bind(part, clause?.type === "import_clause" ? facts.member(module, part, "import", "default") : module);
    } else if (part.type === "named_imports") {
      for (const specifier of part.parts) {
        const name = specifier.get("name");
        if (name) bind(specifier.get("alias") ?? name, facts.member(module, name, "import", nameOf(name)));
      }
    }
  }
}

/** `import Short = Long.Name`. */
export function readImportAlias(reader: Reader, node: SyntaxNode): void {
  reader.facts.declare(node, { kind: "import", nameNode: node.firstPart, type: readTypeName(reader, node.lastPart) });
}

export function readExport(reader: Reader, node: SyntaxNode): void {
  const { facts } = reader;
  const source = node.get("source");
  const module = source && facts.module(nameOf(source), source);
  const [declaration, clause] = [node.get("declaration"), node.find("export_clause")];
  if (declaration) {
    readExportedDeclaration(reader, declaration, node.has("default"));
  } else if (clause) {
    for (const specifier of clause.parts) {
      const name = specifier.get("name");
      if (!name) continue;
      const target =
        module === undefined ? facts.name(name, "import", "any") : facts.member(module, name, "import", nameOf(name));
      const exported = nameOf(specifier.get("alias") ?? name);
      addExport(reader, exported, target);
      // In a namespace, it makes a member of what is declared elsewhere.
      if (facts.current !== FILE_DEFINITION && facts.scope.own(exported) === undefined) {
        facts.declare(specifier, { kind: "import", name: exported, member: true, scope: null, type: target });
      }
    }
  } else if (module !== undefined) {
    const alias = node.find("namespace_export")?.lastPart;
    if (alias) addExport(reader, nameOf(alias), module);
    else if (facts.current === FILE_DEFINITION) facts.facts.reexports.push(module);
    else facts.definition(facts.current).bases = [...(facts.definition(facts.current).bases ?? []), module];
  } else if (node.has("default") || node.has("=")) {
    const target = readExportedValue(reader, node, node.get("value") ?? node.lastPart, "default");
    if (node.has("=")) addExport(reader, WHOLE_MODULE, target);
    addExport(reader, "default", target);
  }
}

/** An exported expression: a name is passed on, anything else becomes a definition. */
export function readExportedValue(
  reader: Reader,
  node: SyntaxNode,
  value: SyntaxNode | undefined,
  name: string,
): ExprId {
  const { facts } = reader;
  if (value?.type === "identifier") return facts.name(value, "import", "any");
  if (!value || value.type === "assignment_expression") return readExpression(reader, value);
  const ownName = value.get("name");
  const id = declareValue(
    reader,
    node,
    { ...reader.header(node), kind: "constant", name: ownName?.text ?? name, nameNode: ownName, scope: null },
    value,
  );
  const definition = facts.definition(id);
  if (definition.kind === "constant") definition.signature = [value.start, value.end];
  return facts.add(["definition", id]);
}

export function addExport({ facts }: Reader, name: string, target: ExprId): void {
  if (facts.current === FILE_DEFINITION) facts.facts.exports.push({ name, target });
}

function readExportedDeclaration(reader: Reader, declaration: SyntaxNode, isDefault: boolean): void {
  const { facts } = reader;
  const { definitions } = facts.facts;
  const firstNew = definitions.length;
  readStatement(reader, declaration);
  for (let id = firstNew; id < definitions.length; id++) {
    const { name, parent } = facts.definition(id);
    const first = parent === FILE_DEFINITION ? facts.fileScope.own(name) : undefined;
    if (first !== undefined) addExport(reader, isDefault ? "default" : name, facts.add(["definition", first]));
  }
}
