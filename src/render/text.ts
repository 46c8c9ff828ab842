import type { Review } from "../pack/review.js";
import type { Pack, Signal } from "../pack/schema.js";
import { groupBy } from "../support/collections.js";
import * as say from "./phrases.js";
import { Terminal } from "./terminal.js";

export interface TextOptions {
  width: number;
  colour: boolean;
  sourceLine: Review["sourceLine"];
}

/** The marks of a diff, for the symbols in it. */
const CHANGE_MARKS = { added: ["+", "green"], modified: ["~", "yellow"], removed: ["-", "red"] } as const;

function signalLines(signal: Signal, out: Terminal, sourceLine: Review["sourceLine"]): string[] {
  const { cyan, red, dim } = out.colour;
  const frame = [signal.line - 1, signal.line, signal.line + 1].flatMap((number) => {
    const text = number > 0 ? sourceLine(signal.path, number) : undefined;
    return text?.trim() ? [{ number, text }] : [];
  });
  const evidence = signal.evidence.map(say.placeOf).join(", ");
  return [
    out.paragraph(2, [
      [say.placeOf(signal), cyan],
      [signal.rule, red],
    ]),
    out.paragraph(4, [signal.message], 0),
    ...out.frame(4, frame, signal.line),
    ...(evidence ? [out.paragraph(4, [[`see ${evidence}`, dim]], 4)] : []),
  ];
}

function changeLines({ files }: Pack, out: Terminal): string[] {
  const { cyan, dim } = out.colour;
  return files.flatMap((file) => [
    out.paragraph(2, [
      [file.path, cyan],
      [`(${say.fileStatus(file)}${file.oldPath ? `, from ${file.oldPath}` : ""})`, dim],
    ]),
    ...file.symbols.flatMap((symbol) => {
      const [mark, colour] = CHANGE_MARKS[symbol.change];
      const where = `${symbol.container ? `in ${symbol.container}, ` : ""}line ${symbol.line}`;
      return [
        out.paragraph(4, [[mark, out.colour[colour]], say.signatureOf(symbol), [`(${where})`, dim]], 4),
        ...(symbol.previousSignature ? [out.paragraph(6, [[`was ${symbol.previousSignature}`, dim]])] : []),
      ];
    }),
  ]);
}

function definitionLines(pack: Pack, out: Terminal): string[] {
  const { bold, cyan, yellow, dim } = out.colour;
  const lookup = say.isLookup(pack);
  const definitions = pack.imports.flatMap((definition) => [
    out.paragraph(2, [
      [say.qualifiedName(definition), bold],
      [say.placeOf(definition), cyan],
      [parenthesised(say.traitsOf(definition).join(", ")), yellow],
    ]),
    ...(lookup && definition.doc ? [out.paragraph(4, [[definition.doc, dim]], 0)] : []),
    ...(lookup && definition.body?.includes(definition.signature)
      ? []
      : [out.paragraph(4, [say.signatureOf(definition)])]),
    ...(lookup && definition.body ? out.code(4, definition.body) : []),
  ]);
  const types = pack.typeDefinitions.flatMap((type) => [
    out.paragraph(2, [
      [say.qualifiedName(type), bold],
      [say.placeOf(type), cyan],
      [type.nullableFields?.length ? `(nullable: ${type.nullableFields.join(", ")})` : "", yellow],
    ]),
    ...out.code(4, lookup ? type.text : firstLines(type.text)),
  ]);
  return [...definitions, ...types];
}

/** A person skims a review and can open the file; only a model needs every type in full. */
const TYPE_LINES = 12;

function firstLines(text: string): string {
  const lines = text.split("\n");
  if (lines.length <= TYPE_LINES) return text;
  return [...lines.slice(0, TYPE_LINES - 1), `… ${lines.length - TYPE_LINES + 1} more lines`].join("\n");
}

function parenthesised(text: string): string {
  return text && `(${text})`;
}

function patternLines({ similarPatterns }: Pack, out: Terminal): string[] {
  const { bold, cyan, dim } = out.colour;
  const usages = similarPatterns.filter((pattern) => pattern.kind === "usage");
  const groups = groupBy(usages, ({ name, path, aspect }) => `${name}\0${path}\0${aspect}`);
  return [
    ...[...groups.values()].flatMap((group) =>
      group.flatMap(({ name, aspect, count, total, pattern, example }, index) => [
        ...(index === 0
          ? [out.paragraph(2, [[`${name}:`, bold], `how other callers handle ${say.ASPECTS[aspect]}`])]
          : []),
        out.paragraph(4, [`${count} of ${total}:`, pattern, [`(${say.placeOf(example)})`, dim]]),
      ]),
    ),
    ...similarPatterns
      .filter((pattern) => pattern.kind === "code")
      .map((twin) =>
        out.paragraph(2, [[twin.name, bold], [say.placeOf(twin), cyan], `resembles ${say.placeOf(twin.like)}`]),
      ),
  ];
}

function affectedLines(pack: Pack, out: Terminal): string[] {
  const { bold, cyan, dim } = out.colour;
  const { callers, coChanged } = pack.dependencies;
  return [
    ...callers.flatMap((entry) => [
      out.paragraph(2, [[`${say.qualifiedName(entry)}:`, bold], say.useCount(entry)]),
      ...entry.sites.flatMap((site) => [
        out.paragraph(4, [
          [say.placeOf(site), cyan],
          site.in && `in ${site.in}`,
          [site.possible ? "(possible)" : "", dim],
        ]),
        ...out.code(6, site.text),
      ]),
    ]),
    ...say.pathLists(pack).map(([title, paths]) => out.paragraph(2, [[`${title}:`, bold], paths.join(", ")])),
    ...coChanged.map((pair) =>
      out.paragraph(2, [
        [pair.path, cyan],
        `is unchanged here, but changed in ${pair.together} of ${pair.of} commits to ${pair.with}`,
      ]),
    ),
  ];
}

function leftOutLines(pack: Pack, out: Terminal): string[] {
  const omitted = say.omissions(pack);
  return [
    ...[...groupBy(pack.unresolved, ({ reason }) => reason)].map(([reason, names]) =>
      out.paragraph(2, [`Unresolved, ${reason}:`, [...new Set(names.map(({ name }) => name))].join(", ")]),
    ),
    ...(omitted ? [out.paragraph(2, [omitted])] : []),
  ];
}

/** For a person at a terminal, who has the diff already. */
export function renderText(pack: Pack, options: TextOptions): string {
  const out = new Terminal(options.width, options.colour);
  const { bold, yellow } = out.colour;
  const lookup = say.isLookup(pack);
  const signals = pack.signals.map((signal) => signalLines(signal, out, options.sourceLine).join("\n"));
  const sections: [string, string[]][] = [
    ["Signals", signals.length ? [signals.join("\n\n")] : []],
    ["Warnings", pack.warnings.map((warning) => out.paragraph(2, [[warning, yellow]]))],
    ["What changed", changeLines(pack, out)],
    [lookup ? "Definition" : "What it uses", definitionLines(pack, out)],
    ["Who is affected", affectedLines(pack, out)],
    ["Patterns", patternLines(pack, out)],
    ["Left out", leftOutLines(pack, out)],
  ];
  const blocks = sections
    .filter(([, lines]) => lines.length)
    .map(([title, lines]) => [bold(title), ...lines].join("\n"));
  // Last, where the eye rests when the output has scrolled.
  if (!lookup) blocks.push(bold(`${say.headline(pack)}.`));
  return `${blocks.join("\n\n")}\n`;
}
