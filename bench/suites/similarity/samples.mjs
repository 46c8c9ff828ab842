import { createHash } from "node:crypto";

const TEST_PATH = /(^|\/)(tests?|__tests__|e2e|spec)\/|[._-](test|spec)\.\w+$|(^|\/)test_|Test\.\w+$/;
const LINES = { min: 8, max: 80 };
const WORDS = "item entry value result state input output source target current total part node record data info".split(
  " ",
);

/** A number that depends on the text alone, so that every run draws the same sample. */
export const draw = (text) => createHash("sha1").update(text).digest().readUInt32BE();

export function sample(items, count) {
  const keyed = items.map((item) => ({ item, key: draw(`${item.path}:${item.definition.start}`) }));
  return keyed
    .sort((a, b) => a.key - b.key)
    .slice(0, count)
    .map(({ item }) => item);
}

/** Every named function and method outside tests, as `{ path, text, definitions, definition, code }`. */
export async function listFunctions({ corpus, loader }, sources) {
  const functions = [];
  for (const source of sources.filter(({ path }) => !TEST_PATH.test(path))) {
    const text = await corpus.text(source);
    const [facts] = text ? await loader.load([source]) : [];
    const definitions = facts?.definitions ?? [];
    for (const definition of definitions) {
      if (!["function", "method"].includes(definition.kind) || definition.local || definition.bodiless) continue;
      const code = text.slice(definition.start, definition.end);
      if (/#\[[\w:]*test/.test(code) || !/^[\w$#]+$/.test(definition.name)) continue;
      functions.push({ path: source.path, text, definitions, definition, code });
    }
  }
  return functions;
}

export function isSubstantial({ code }) {
  const lines = code
    .replace(/"""[\s\S]*?"""/g, "")
    .split("\n")
    .filter((line) => !/^\s*(\/\/|\/?\*|# |$)/.test(line));
  return lines.length >= LINES.min && lines.length <= LINES.max;
}

const isBalanced = (line) => line.replace(/[^([{]/g, "").length === line.replace(/[^)\]}]/g, "").length;

/** The positions of the lines that are a whole call or assignment. */
function statementLines(lines) {
  const isStatement = (line, before) =>
    /^\s+(?!(if|for|while|else|elif|case|with|def|func|fn)\b)[a-z].*( :?= .*[\w)\]"';]|\);?)$/.test(line) &&
    isBalanced(line) &&
    /([;{}:)\]\w"']|^)$/.test(before.trim());
  return [...lines.keys()].filter((at) => at > 0 && isStatement(lines[at], lines[at - 1]));
}

/** The function under another name, with its locals renamed, one statement taken out and one of `donor`'s put in. */
export function disguise({ code, definition, definitions }, donor) {
  const isLocal = ({ start, end, kind }) =>
    start >= definition.start && end <= definition.end && ["parameter", "variable", "constant"].includes(kind);
  const names = [definition.name, ...definitions.filter(isLocal).map(({ name }) => name)];
  const word = (seed) => WORDS[draw(seed) % WORDS.length];
  const renamed = new Map(
    names.map((name, at) => [name, `${word(name)}${word(`${name}.`).replace(/./, (c) => c.toUpperCase())}${at}`]),
  );
  for (const receiver of ["self", "this", "cls", "_"]) renamed.delete(receiver);
  const lines = code
    .replace(/"[^"\n]*"|'[^'\n]*'|(?<![\w$]|[^.]\.)#?[\w$]+/g, (token) => renamed.get(token) ?? token)
    .split("\n");

  const own = statementLines(lines);
  const donorLines = donor.code.split("\n");
  const [foreign] = statementLines(donorLines);
  const pick = (seed) => own[draw(seed + code) % own.length];
  if (own.length > 0 && foreign !== undefined) {
    lines[pick("in")] = `${/^\s*/.exec(lines[pick("in")])[0]}${donorLines[foreign].trim()}\n${lines[pick("in")]}`;
  }
  if (own.length > 1) lines[pick("out")] = lines[pick("out")].split("\n").slice(0, -1).join("\n");
  return { code: lines.join("\n"), edited: own.length > 1 || (own.length > 0 && foreign !== undefined) };
}

/** A file that holds `code` alone, inside the headers of whatever is around the function in its own file. */
export function standAlone({ path, text, definitions, definition }, code) {
  let file = text.slice(text.lastIndexOf("\n", definition.start) + 1, definition.start).replace(/\S.*/, "") + code;
  if (definitions[definition.parent].kind === "object") return `const holder = {\n${file}\n};\n`;
  for (let around = definitions[definition.parent]; around.parent >= 0; around = definitions[around.parent]) {
    const source = text.slice(text.lastIndexOf("\n", around.start) + 1, around.end);
    const braced = !path.endsWith(".py");
    const header = (braced ? /^[\s\S]*?\{(?= *(\/\/.*)?$)/m : /^[\s\S]*?:(?= *(#.*)?$)/m).exec(source)?.[0];
    if (header) file = `${header}\n${file}${braced ? "\n}" : ""}`;
  }
  return `${file}\n`;
}

/** The first sentence of a function's doc, when it is a sentence. */
export function docSentence({ text, definition }) {
  const doc = definition.doc ? text.slice(...definition.doc) : "";
  const prose = doc.replace(/^\s*(\/\*+|\/\/+!?|\*+\/?|#+|r?""")|\*\/|"""/gm, "").trim();
  const sentence = prose.split(/\.\s|\n\s*\n|(?:^|\n)\s*@/)[0].replace(/\s+/g, " ");
  return sentence.split(" ").length >= 4 && !/^(TODO|FIXME|eslint|biome|ts-)/.test(sentence) ? sentence : undefined;
}

/** The text with every definition's doc blanked, line for line. */
export function withoutDocs(text, definitions) {
  const characters = text.split("");
  for (const [start, end] of definitions.flatMap(({ doc }) => (doc ? [doc] : []))) {
    for (let at = start; at < end; at++) if (characters[at] !== "\n") characters[at] = " ";
  }
  return characters.join("");
}
