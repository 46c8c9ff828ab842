import ts from "typescript-api";
import { assignedValue, isAssignment, isCommonJsExport } from "./syntax.mjs";

/** The declarations that a name refers to, through imports and re-exports. A destructured name refers to its property. */
export function declarationsOf(checker, name) {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === name) {
    return follow(checker, checker.getShorthandAssignmentValueSymbol(parent));
  }
  const symbol = checker.getSymbolAtLocation(name);
  const isKey = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name && !parent.dotDotDotToken;
  if (isKey && ts.isObjectBindingPattern(parent.parent) && !(symbol?.flags & ts.SymbolFlags.Alias)) {
    return propertyDeclarations(checker, checker.getTypeAtLocation(parent.parent), name.text);
  }
  return follow(checker, symbol);
}

/** The fields that an object literal's key or a JSX attribute fills in, by the type expected there. */
export function declarationsOfKey(checker, name) {
  const { parent } = name;
  const isKey = parent.name === name && (ts.isObjectLiteralExpression(parent.parent) || ts.isJsxAttribute(parent));
  const expected = isKey && checker.getContextualType(parent.parent);
  return expected ? propertyDeclarations(checker, expected, name.text) : [];
}

function propertyDeclarations(checker, type, name) {
  const members = type.isUnion() ? type.types : [type];
  return members.flatMap((member) => follow(checker, checker.getApparentType(member).getProperty(name)));
}

function follow(checker, symbol, depth = 0) {
  const target = symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return (target?.declarations ?? []).flatMap((found) => {
    const declaration = wholeDeclaration(found);
    // The checker treats only some forms of `module.exports = { a: b }` as aliases.
    const isForwarding = depth < 10 && declaration.parent && isCommonJsExport(declaration);
    const forwarded = isForwarding ? forwardedDeclarations(checker, declaration, depth + 1) : [];
    return forwarded.length > 0 ? forwarded : [declaration];
  });
}

/** For `{ a }`, `{ a: b }`, `x.a = b` and `const a = b`: the declarations of the name on the right. */
export function forwardedDeclarations(checker, declaration, depth = 0) {
  if (ts.isShorthandPropertyAssignment(declaration)) {
    return follow(checker, checker.getShorthandAssignmentValueSymbol(declaration), depth);
  }
  const value = assignedValue(declaration);
  const isName = value && (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value));
  return isName ? follow(checker, checker.getSymbolAtLocation(value), depth) : [];
}

/** The checker declares `a.b = function () {}` at its left side or at the function; both become the assignment. */
function wholeDeclaration(node) {
  const isSide = node.parent && isAssignment(node.parent) && !ts.isIdentifier(node.parent.left);
  return isSide ? node.parent : node;
}

/** The constructors that run when `name` is the class in `new X()`, or is `super` in `super()`. */
export function constructorsCalledBy(checker, name) {
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const isSuperCall = name.kind === ts.SyntaxKind.SuperKeyword && ts.isCallExpression(callee.parent);
  if (!(isSuperCall || ts.isNewExpression(callee.parent)) || callee.parent.expression !== callee) return [];
  const signatures = checker.getTypeAtLocation(callee).getConstructSignatures();
  return signatures.flatMap(({ declaration }) =>
    declaration && ts.isConstructorDeclaration(declaration) ? declaration : [],
  );
}
