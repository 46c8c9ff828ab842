import ts from "typescript-api";

const namesBySource = new WeakMap();

/** Every identifier of a file, every `super`, and every string used as a member name (`a["b"]`, `A["b"]`). */
export function namesIn(source) {
  if (!namesBySource.has(source)) {
    const names = [];
    const visit = (node) => {
      if (ts.isMemberName(node) || node.kind === ts.SyntaxKind.SuperKeyword || isQuotedMember(node)) names.push(node);
      ts.forEachChild(node, visit);
    };
    visit(source);
    namesBySource.set(source, names);
  }
  return namesBySource.get(source);
}

function isQuotedMember(node) {
  if (!ts.isStringLiteral(node)) return false;
  return node.parent.argumentExpression === node || node.parent.parent.indexType === node.parent;
}

/** Whether a name only carries something into or out of its module. */
export function isImportOrExport(name) {
  const statement = ts.findAncestor(name, (node) => ts.isStatement(node) || ts.isFunctionLike(node));
  if (!statement) return false;
  if (ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) return true;
  if (ts.isExportDeclaration(statement) || (ts.isExportAssignment(statement) && name.parent === statement)) return true;
  const variable = ts.findAncestor(name, (node) => ts.isVariableDeclaration(node) || node === statement);
  let value = variable.initializer;
  while (value && ts.isPropertyAccessExpression(value)) value = value.expression;
  return Boolean(value && ts.isCallExpression(value) && value.expression.text === "require");
}

export function unwrap(expression) {
  const isWrapper = (node) =>
    ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
  return expression && isWrapper(expression) ? unwrap(expression.expression) : expression;
}

export const isAssignment = (node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;

/** The expression that a variable, property, assignment or `export default` gives its name to. */
export function assignedValue(declaration) {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return unwrap(declaration.expression);
  let value = unwrap(isAssignment(declaration) ? declaration.right : declaration.initializer);
  while (value && isAssignment(value)) value = unwrap(value.right);
  return value;
}

export const isFunctionLiteral = (node) => Boolean(node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node)));

export function nameOf(declaration) {
  if (ts.isConstructorDeclaration(declaration)) return "constructor";
  if (ts.isExportAssignment(declaration)) return assignedValue(declaration).name?.text ?? "default";
  if (isAssignment(declaration)) {
    const isWholeModule = declaration.left.getText() === "module.exports";
    return isWholeModule ? (assignedValue(declaration).name?.text ?? "default") : declaration.left.name?.text;
  }
  if (declaration.name) return declaration.name.text;
  return ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration) ? "default" : undefined;
}

/** Whether a declaration stands directly in a file or a namespace. */
export function isTopLevel(declaration) {
  let node = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (ts.isVariableDeclaration(node)) node = node.parent.parent;
  else if (isAssignment(node) && ts.isExpressionStatement(node.parent)) node = node.parent;
  else if (ts.isExpressionStatement(node) || ts.isVariableStatement(node) || ts.isModuleDeclaration(node)) return false;
  return Boolean(node.parent && (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent)));
}

/** Whether a declaration is one of a CommonJS module's exports: `exports.a = …` or `module.exports = { a }`. */
export function isCommonJsExport(declaration) {
  const assignment = ts.isObjectLiteralExpression(declaration.parent) ? declaration.parent.parent : declaration;
  return isAssignment(assignment) && /^(module\.exports|exports)(\.\w+)?$/.test(assignment.left.getText());
}
