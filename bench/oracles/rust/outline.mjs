const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[\s\S]*?\*\//, // comments
    /[bc]?r(?<hashes>#*)"[\s\S]*?"\k<hashes>|[bc]?"(?:\\[\s\S]|[^"\\])*"/, // strings
    /b?'(?:\\.[^']*|[^'\\])'|'\w+|\d\w*/, // characters, lifetimes and numbers
    /(?<word>[\p{L}_][\p{L}\d_]*)|;/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);

/** Words at which a language server finds a definition although they do not name it. */
const KEYWORDS = new Set(["self", "Self", "super", "crate", "await", "for", "in", "as", "use", "fn", "impl", "dyn"]);

/** A file's identifiers, those in macro calls included, without the names that `fn` declares. */
export function namesIn(text) {
  const names = [];
  const words = [];
  let isImport = false;
  let line = 1;
  let lineStart = 0;
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    for (let next = text.indexOf("\n", lineStart); next >= 0 && next < index; next = text.indexOf("\n", lineStart)) {
      line += 1;
      lineStart = next + 1;
    }
    if (token === ";" || token === "use") isImport = token === "use" && text[index + token.length] !== "<";
    if (!groups.word) continue;
    const isDeclared = text.endsWith("fn ", index) && words.at(-1) === "fn";
    if (!KEYWORDS.has(token) && !isDeclared) {
      const renames = isImport && words.at(-1) === "as" ? words.at(-2) : undefined;
      names.push({ line, column: index - lineStart, text: token, isImport, renames });
    }
    words.push(token);
  }
  return names;
}

/** The protocol's numbers for kinds of symbol. rust-analyzer calls an `impl` an object and an alias a type parameter. */
const KINDS = {
  2: "module",
  6: "function",
  8: "field",
  10: "type",
  11: "type",
  12: "function",
  13: "value",
  14: "value",
  19: "impl",
  22: "field",
  23: "type",
  26: "type",
};

/** Definitions from the server's tree of symbols. A field or a variant is shown by its struct or enum. */
export function definitionsAmong(symbols, owner) {
  return symbols.flatMap(({ name, kind: number, range, selectionRange: { start }, children = [] }) => {
    const kind = KINDS[number];
    const self = { line: start.line + 1, name };
    if (kind === "module") return definitionsAmong(children);
    if (kind === "impl") return definitionsAmong(children, { name: implementedType(name) });
    if (!kind) return [];
    const definition = {
      ...self,
      id: `${self.line}:${start.character}`,
      column: start.character,
      first: self.line,
      last: range.end.line + 1,
      kind: kind === "function" && owner ? "method" : kind,
      container: owner?.name,
      shownBy: [kind === "field" ? owner : self],
    };
    return [
      definition,
      ...(kind === "function" || kind === "value" ? [] : definitionsAmong(children, definition.shownBy[0])),
    ];
  });
}

/** The `T` of "impl T<A>" and "impl Trait for &'a mut m::T". */
function implementedType(label) {
  const type = label
    .replace(/^impl\s+/, "")
    .split(" for ")
    .at(-1);
  return /(\w+)\W*$/.exec(type.split("<")[0])?.[1];
}
