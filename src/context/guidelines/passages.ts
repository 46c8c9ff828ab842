// Cuts rule files into passages: whole sections where they are short, with no chores and no text twice.
import { countTokens } from "../../pack/tokens.js";
import { unique } from "../../support/collections.js";
import { documentSections } from "../../support/documents.js";
import { fileName } from "../../support/paths.js";
import { FrontMatter } from "./front-matter.js";
import type { RuleFile } from "./rule-files.js";
import { filesMeant, type Subject, subjectOf } from "./subjects.js";

export interface Section {
  file: RuleFile;
  /** Outermost first, without the document's title. */
  headings: string[];
  subject: Subject;
  governs: string[];
  /** A heading names the language or kind of a changed file. */
  namesTheirKind: boolean;
  /** The heading's lines, where there is one, and what follows them. */
  head: Block[];
  body: Block[];
}

export interface Passage extends Omit<Section, "head" | "body"> {
  line: number;
  text: string;
}

/** A paragraph or a list item, with the code and the nested items that follow it. Blank lines after it are its own. */
interface Block {
  line: number;
  text: string;
}

const FENCE = /^\s*(`{3,}|~{3,})/;
const LIST_MARK = /^(?:[-*+]|\d+[.)])\s/;
const UNDERLINE = /^([!-/:-@[-`{-~])\1+\s*$/;
const TOOL =
  "(?:p?npm|npx|yarn|bunx?|deno|make|just|cargo|go (?:test|build|run|vet|mod|generate)|uvx?|pip3?|poetry|python3?|pytest|tox|nox|ruff|pre-commit|mvn|gradle|bundle|rake|docker|git|gh|cd|brew|\\./[\\w./-]+)";
const COMMAND = new RegExp(
  `\`(?:[A-Z_]+=\\S+ )*${TOOL}[ \`]|^\\s*(?:\`{3}|~{3})(?:sh|bash|shell|console|zsh)\\b|^\\s*(?:\\$ |${TOOL} (?:run|install|test|ci)\\b)`,
  "m",
);
const DEMAND =
  /^[-*] +\**(?:use|keep|always)\b(?! `)|\b(?:must|never|do not|don.t|should|avoid|prefer|instead|rather than|only if|may only|may not)\b/im;
/** A lead-in, a horizontal rule, a comment, or bare includes. */
const NO_CONTENT =
  /^(?:.{0,80}:\**|[-*_\s]*|<!--(?:(?!-->)[\s\S])*-->|(?:[-*] |(?:see|read|follow) |@\S+(?:\s+|$))+)$/i;
const GREETING = /^This (?:is an? |(?:file|guide|document) (?:provides|is|captures|contains|gives|describes) )/;
/** What to do before or around a change, which its diff cannot show. */
const PROCEDURE =
  /^\W*(?:\w+\W+)?(?:always )?run\b|\b(?:submit|open)(?:ting|ing)? (?:a|the|your) (?:PR|pull request)\b/i;
/** A step on the way to a pull request. Unlike a procedure, which may end a rule, it is the whole point of its block. */
const CONTRIBUTION_STEP = new RegExp(
  `^[\\W\\d]*(?:(?:please|first|then|go ahead and|you (?:must|need to|have to|should)),? )*(?:${[
    "(?:fork|clone) (?:the|this|our) (?:\\S+ )?(?:repo|repository|project)",
    "sign(?: off)? .{0,30}\\b(?:CLA|DCO|agreement|commits?)",
    "(?:open|create|submit|send|file) (?:an?|your) (?:new |draft )?(?:PR|pull request|merge request|issue|(?:feature|topic) branch)",
    "(?:squash|rebase|push) your (?:commits|branch|changes)",
  ].join("|")})\\b`,
  "i",
);
const FENCED_CODE = /```[\s\S]*?```/g;
/** So much text before the first heading mostly describes the project. */
const INTRODUCTION_LENGTH = 400;
/** Shorter blocks, such as "For example:", recur by chance. */
const MIN_REPEAT_LENGTH = 25;

/** The sections that may hold rules for the files that `file` governs. */
export function sectionsOf(file: RuleFile): Section[] {
  const lines = file.text.split("\n").fill("", 0, new FrontMatter(file.text).length);
  const sections = documentSections(file.path, lines.join("\n"));
  const [title, ...otherTitles] = sections.filter(({ level }) => level === 1);
  // A title names the project, in any words. The name of a file among many says what that one is about.
  const isTitle = (heading: string) => otherTitles.length === 0 && heading === title?.heading;
  const name = fileName(file.path).replace(/\..*/, "").replace(/[-_]/g, " ");
  const outermost = !file.isAimed && subjectOf([name]) === "chore" ? [name] : [];
  return sections.flatMap(({ heading, parents, level, line, endLine }) => {
    const headings = [...outermost, ...parents, heading].filter((each) => each && !isTitle(each));
    const own = lines.slice(line - 1, endLine);
    const isIntroduction = headings.length === 0 && sections.length > 1 && own.join("").length > INTRODUCTION_LENGTH;
    const subject = isIntroduction ? "tour" : subjectOf(headings);
    const meant = filesMeant(headings, file.governs);
    const governs = meant ?? file.governs;
    if (governs.length === 0 || (file.styleOnly && subject !== "style")) return [];
    const headLength = level === 0 ? 0 : headingLength(own);
    const head = headLength > 0 ? [{ line, text: own.slice(0, headLength).join("\n") }] : [];
    const body = blocksOf(own.slice(headLength), line + headLength);
    return [{ file, headings, subject, governs, namesTheirKind: meant !== undefined, head, body }];
  });
}

function headingLength(lines: string[]): number {
  const isMarked = /^\s*(?:#+|=+)\s+\S/.test(lines[0] ?? "");
  let length = isMarked ? 1 : lines.findIndex((line, index) => index > 0 && UNDERLINE.test(line)) + 1;
  while (lines[length]?.trim() === "") length++;
  return length;
}

function blocksOf(lines: string[], firstLine: number): Block[] {
  const blocks: Block[] = [];
  let fence: string | undefined;
  lines.forEach((text, index) => {
    const last = blocks.at(-1);
    const marks = FENCE.exec(text)?.[1];
    const starts = LIST_MARK.test(text) || (/^\S/.test(text) && !lines[index - 1]?.trim());
    if (!last || (starts && !fence && !marks)) blocks.push({ line: firstLine + index, text });
    else last.text += `\n${text}`;
    if (marks && (!fence || marks.startsWith(fence))) fence = fence ? undefined : marks;
  });
  return blocks;
}

export function isDemanding(text: string): boolean {
  return DEMAND.test(text.replace(FENCED_CODE, ""));
}

/** Whether a block tells a reviewer anything. A greeting or a command to run does not, unless a rule comes with it. */
function isRule({ text }: Block): boolean {
  const prose = text.replace(FENCED_CODE, "").trim();
  const leadsToExample = prose !== "" && prose !== text.trim();
  if ((!leadsToExample && NO_CONTENT.test(prose.slice(0, 1000))) || PROCEDURE.test(prose)) return false;
  return !(COMMAND.test(text) || GREETING.test(prose)) || isDemanding(prose);
}

/** Passages of at most `maxTokens`, where blocks allow. Of the same text in two files, that of the earlier section stays. */
export function passagesOf(sections: Section[], maxTokens: number): Passage[] {
  const holders = new Map<string, Passage>();
  return sections.flatMap(({ head, body, ...section }) => {
    const isRepeat = (block: Block) => {
      const holder = holders.get(wordingOf(block));
      if (!holder || (holder.file === section.file && holder.headings !== section.headings)) return false;
      holder.governs = unique([...holder.governs, ...section.governs]);
      return true;
    };
    const runs: Block[][] = [[]];
    let tokens = 0;
    for (const block of body.flatMap((each) => withinSize(each, maxTokens))) {
      const size = countTokens(block.text, maxTokens);
      const isDropped =
        CONTRIBUTION_STEP.test(block.text) || (isRepeat(block) && block.text.length >= MIN_REPEAT_LENGTH);
      if (isDropped || tokens + size > maxTokens) {
        runs.push([]);
        tokens = 0;
      }
      if (isDropped) continue;
      runs.at(-1)?.push(block);
      tokens += size;
    }
    return runs.flatMap((run, index) => {
      const rules = run.slice(0, run.findLastIndex((block) => isRule(block) && !isRepeat(block)) + 1);
      const blocks = index === 0 ? [...head, ...rules] : rules;
      if (rules.length === 0 || !blocks[0]) return [];
      const text = blocks.map((block) => block.text).join("\n");
      const passage = { ...section, line: blocks[0].line, text: text.trimEnd() };
      for (const block of rules) holders.set(wordingOf(block), passage);
      return [passage];
    });
  });
}

function withinSize(block: Block, maxTokens: number): Block[] {
  // Half an example would mislead, so a block with one stays whole.
  if (/```|~~~/.test(block.text) || countTokens(block.text, maxTokens) <= maxTokens) return [block];
  return block.text.split("\n").map((text, index) => ({ line: block.line + index, text }));
}

function wordingOf({ text }: Block): string {
  return text.replace(LIST_MARK, "").replace(/\s+/g, " ").trim();
}
