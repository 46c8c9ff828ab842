import ts from "typescript-api";

/** Raise it when the faults that a seed gives would differ, since they are cached. */
export const VERSION = 1;

const NEW_PARAMETER = "injectedParameter";
const WRONG_COUNT = [2554, 2555, 2575];
const POSSIBLY_NULL = [2531, 2532, 2533, 2721, 2722, 2723, 18047, 18048, 18049];
const NOT_FOUND = [2304, 2305, 2339, 2459, 2552, 2614, 2694, 2724];

/**
 * Each kind finds its edits in the syntax alone. `editAt` gives `{ start, end, text }`, and the `name` that other files
 * must hold if the fault shows there. `confirms` picks the compiler's new errors that prove the fault.
 */
export const FAULTS = {
  "remove-await": {
    rule: "missing-await",
    editAt: (node) =>
      ts.isAwaitExpression(node) && !ts.isExpressionStatement(node.parent) && replace(node, node.expression),
    confirms: ({ message }) => message.includes("Promise<"),
  },
  "delete-guard": {
    rule: "unchecked-null",
    editAt: withoutGuard,
    confirms: ({ code }) => POSSIBLY_NULL.includes(code),
  },
  "drop-argument": {
    rule: "argument-count",
    editAt(node) {
      const list = (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.arguments;
      return list?.length > 0 && { start: list.at(-2)?.end ?? list.pos, end: list.end, text: "" };
    },
    // The standard library's parameters are no part of the repository.
    confirms: ({ code, isAboutLibrary }) => WRONG_COUNT.includes(code) && !isAboutLibrary,
  },
  "add-parameter": {
    rule: "stale-caller",
    editAt: withNewParameter,
    confirms: ({ code, declaredIn }, { path }) => WRONG_COUNT.includes(code) && declaredIn === path,
  },
  "delete-export": {
    rule: "removed-symbol-in-use",
    editAt(node) {
      const isExported = node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
      const name = (node.declarationList?.declarations[0] ?? node).name?.text;
      return isExported && name && ts.isSourceFile(node.parent) && { ...replace(node), name };
    },
    confirms: ({ code, message }, { name }) => NOT_FOUND.includes(code) && message.includes(`'${name}'`),
  },
};

export const applyEdit = (text, { start, end, text: inserted }) => text.slice(0, start) + inserted + text.slice(end);

function replace(node, part) {
  return { start: node.getStart(), end: node.end, text: part?.getText() ?? "" };
}

/** Deletes `if (!x) return`, or unwraps `if (x) …`, `x && …` or `x?.y`. */
function withoutGuard(node) {
  if (ts.isIfStatement(node) && !node.elseStatement && node.parent.statements) {
    const polarity = presenceTest(node.expression);
    if (polarity === "absent") return replace(node);
    // Unwrapping `if (done) return` would only make the rest unreachable, where the compiler narrows nothing.
    const isGuard =
      polarity === "present" && node.thenStatement.getText().includes(node.expression.getText().split(" ")[0]);
    return isGuard && replace(node, node.thenStatement);
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken) {
    const isGuard = presenceTest(node.left) === "present" && node.right.getText().includes(node.left.getText());
    return isGuard && replace(node, node.right);
  }
  return (
    node.questionDotToken && { ...replace(node.questionDotToken), text: ts.isPropertyAccessExpression(node) ? "." : "" }
  );
}

function presenceTest(test) {
  const [, negated, operator] = /^(!?)[\w$.#]+(?: ([!=])==? (?:null|undefined))?$/.exec(test.getText()) ?? [];
  if (negated === undefined) return undefined;
  return negated || operator === "=" ? "absent" : "present";
}

function withNewParameter(node) {
  const isArrow = ts.isArrowFunction(node) && ts.isVariableDeclaration(node.parent);
  const isNamed = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node);
  if (!(isArrow || isNamed) || !node.body) return undefined;
  const name = (node.name ?? node.parent.name)?.text;
  const { parameters } = node;
  if (!name || node.getSourceFile().text[parameters.pos - 1] !== "(") return undefined;
  const firstOptional = parameters.find((each) => each.questionToken || each.initializer || each.dotDotDotToken);
  if (firstOptional) {
    const start = firstOptional.getStart();
    return { start, end: start, text: `${NEW_PARAMETER}: number, `, name };
  }
  const start = parameters.at(-1)?.end ?? parameters.pos;
  return { start, end: start, text: `${parameters.length > 0 ? ", " : ""}${NEW_PARAMETER}: number`, name };
}
