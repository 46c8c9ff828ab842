// Finds and edits functions by the shape of their lines. It need not find them all, only the same ones every time.

const NOT_A_NAME = /^(if|for|while|switch|catch|return|function|synchronized|try|constructor)$/;
const withParentheses = (statement, edit) => `if (${edit} > 0) { ${statement} }`;
const withoutParentheses = (statement, edit) => `if ${edit} > 0 { ${statement} }`;

/** A `function`, or else a method whose signature is on one line. */
const SCRIPT_HEADER = /^\s*(?:[a-z]+ )*(?:function (?=\w)|#?(?=\w+(?:<.*>)? ?\([^'"`]*\)(?::[^=]+)? \{$))(\w+)/;

const SHAPES = {
  typescript: { header: SCRIPT_HEADER, repeat: withParentheses },
  python: { header: /^\s*(?:async )?def (\w+)\(/, repeat: (statement, edit) => `if ${edit}: ${statement}` },
  go: { header: /^func (?:\(.*?\) )?(\w+).*\{$/, repeat: withoutParentheses },
  java: { header: /^\s*(?:public|protected|private|static)\b[^=(]* (\w+)\(.*\{$/, repeat: withParentheses },
  rust: { header: /^\s*(?:pub\S* )?(?:async )?fn (\w+).*[{(]$/, repeat: withoutParentheses },
};

/** A whole statement on one line that makes a call: `a.b(c);`, `const a = b(c)`, `return a(b)`. */
const CALL = /^\s+(?:return |(?:(?:const|let|var) )?[\w.#]+ :?= )?(?:await |new )?\w[\w.:#]*\(.*\)\??;?$/;
const STATEMENTS_PER_EDIT = 3;

const indentOf = (line) => line.length - line.trimStart().length;
const isBalanced = (line) => line.split("(").length === line.split(")").length;

/** Each function of a file as `{ name, line, statements }`, where `statements` are the indexes of lines to repeat. */
export function findFunctions(language, text) {
  const lines = text.split(/\r?\n/);
  const isCall = (index) => {
    const before = lines[index - 1].trim();
    const startsStatement = /(^|[;{})]|\S:|""")$/.test(before) && !before.startsWith("@");
    const continues = /^\s*[.?:|&+)\]]/.test(lines[index + 1] ?? "");
    return CALL.test(lines[index]) && isBalanced(lines[index]) && startsStatement && !continues;
  };
  return lines.flatMap((header, start) => {
    const name = header.length < 300 && SHAPES[language].header.exec(header)?.[1];
    if (!name || NOT_A_NAME.test(name)) return [];
    const isInside = (line) => line !== undefined && (/^\s*($|\))/.test(line) || indentOf(line) > indentOf(header));
    const statements = [];
    for (let index = start + 1; isInside(lines[index]) && statements.length < STATEMENTS_PER_EDIT; index++) {
      if (isCall(index)) statements.push(index);
    }
    return { name, line: start + 1, statements };
  });
}

/** Repeats the function's calls under a condition that holds the edit's number: real names to resolve, in a new blob. */
export function editFunction(language, text, { statements }, edit) {
  const lines = text.split("\n");
  for (const index of statements.toReversed()) {
    const line = lines[index];
    lines.splice(index, 0, line.slice(0, indentOf(line)) + SHAPES[language].repeat(line.trim(), edit));
  }
  return lines.join("\n");
}
