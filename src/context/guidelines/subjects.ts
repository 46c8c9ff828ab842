// What a section of a rule file is about, told from its headings.
import { isDocumentationPath, isTestPath } from "../../support/paths.js";

/**
 * "style" and "general" hold for any code. A "chore" is how to install, run, commit or release, and a "tour" describes
 * the project. Any other heading names a "topic", which a change may or may not touch.
 */
export type Subject = "style" | "general" | "chore" | "tour" | "topic";

const words = (alternatives: string) =>
  new RegExp(
    `\\b(?:${alternatives
      .trim()
      .split(/\s*[|\n]\s*/)
      .join("|")})\\b`,
    "i",
  );

/** The first that matches decides: "Commit conventions" is a chore, and "Build and code style" is not. */
const SUBJECTS: [Subject, RegExp][] = [
  ["style", words(`cod(?:e|ing)[- ](?:style|conventions?|standards?|guidelines|rules|quality|formatting)`)],
  [
    "chore",
    words(`(?:un)?install\\w* | set ?up | setting up | getting started | quick ?start | prerequisites | clon(?:e|ing)
      build(?:ing)? | commands | scripts | running | how to run | debugging | troubleshooting | dev\\w* (?:environment|workflow|server)
      environment (?:tips|requirements) | releas(?:e|es|ing) | publish(?:ing)? | deploy(?:ing|ments?)? | backports? | changelog | changesets?
      commit(?:s|ting)? | git | branch(?:es|ing) | pull requests? | PRs? | submi(?:tting|ssion) | (?:reporting|linking|filing|triaging) \\w+ | ^issues?
      how to contribute | contribut(?:ion|ing) (?:process|workflow) | licen[cs]\\w+ | CLA | DCO | conduct | community | sponsors | credits | contents | resources | references | further reading`),
  ],
  ["style", words(`style | styleguide | conventions? | standards | naming | formatting | best practices | idioms`)],
  [
    "tour",
    words(
      `overview | about | introduction | (?:tech\\w* )?stack | structure | layout | directories | key \\w* ?files | what this \\w+ is`,
    ),
  ],
  [
    "general",
    words(`rules? | guidelines | principles | general | important | review\\w* | checklist | errors? | security | performance | comments
      patterns | gotchas | pitfalls | never | always | avoid | don.?ts? | not to do | boundaries | test(?:s|ing)? | compatibility | reuse | logging`),
  ],
];

/** `headings` are outermost first. The innermost that says something decides, but only code style stands out of a chore. */
export function subjectOf(headings: string[]): Subject {
  let subject: Subject = "general";
  for (const heading of headings) {
    const match = SUBJECTS.findIndex(([, pattern]) => pattern.test(heading));
    const own = SUBJECTS[match]?.[0] ?? "topic";
    const isInherited: boolean =
      (subject === "chore" && match !== 0) ||
      (subject === "style" && own !== "chore") ||
      (subject === "tour" && own === "topic");
    if (!isInherited) subject = own;
  }
  return subject;
}

const named = (pattern: RegExp) => (path: string) => pattern.test(path);

/** A heading that names a kind of file is for those files only. */
const KINDS_OF_FILE: [heading: RegExp, holds: (path: string) => boolean][] = [
  [
    words("typescript | javascript | react | vue | svelte | node\\.?js | [jt]sx?"),
    named(/\.(?:[cm]?[jt]sx?|vue|svelte)$/),
  ],
  [words("python | django"), named(/\.(?:pyi?|pyx|ipynb)$/)],
  [/\bGo\b|\b[Gg]olang\b/, named(/\.go$/)],
  [words("rust"), named(/\.rs$/)],
  [words("java | kotlin"), named(/\.(?:java|kts?)$/)],
  [words("ruby | rails"), named(/\.(?:e?rb|rake)$/)],
  [words("php"), named(/\.php$/)],
  [words("swift"), named(/\.swift$/)],
  [/\bC#/, named(/\.cs$/)],
  [/\bC\+\+/, named(/\.(?:c|cc|cpp|cxx|h|hh|hpp)$/)],
  [words("s?css"), named(/\.(?:s?css|less|sass|[jt]sx|vue|svelte|html)$/)],
  [words("shell | bash"), named(/\.(?:ba|z)?sh$|(?:^|\/)[^.]+$/)],
  [words("markdown | prose"), isDocumentationPath],
  [words("CI | github actions"), named(/(?:^|\/)\.(?:github|circleci|buildkite|gitlab-ci)/)],
  [words("writing tests | test (?:structure|writing|style)"), isTestPath],
];

/** Those of `paths` that are of a kind which the innermost such heading names; undefined when none names any. */
export function filesMeant(headings: string[], paths: string[]): string[] | undefined {
  for (const heading of headings.toReversed()) {
    const kinds = KINDS_OF_FILE.filter(([pattern]) => pattern.test(heading));
    if (kinds.length > 0) return paths.filter((path) => kinds.some(([, holds]) => holds(path)));
  }
  return undefined;
}
