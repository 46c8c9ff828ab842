import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadOracle } from "../../oracles/index.mjs";
import { cached } from "../../support/cache.mjs";
import { changedLines, shortId } from "../../support/commits.mjs";
import { sourcePatterns } from "../../support/languages.mjs";
import { checkOut, scratchClone } from "../../support/scratch.mjs";
import { progress } from "../../support/script.mjs";

/** Each commit's `{ commit, definitions, functions, unread }`. The oracle starts only if one is not cached. */
export async function truthOf(repository, language, commits) {
  const oracle = await loadOracle(language);
  let root;
  let session;

  async function compute(commit) {
    progress(`Asking the ${language} oracle about ${shortId(commit)} (${truths.length + 1}/${commits.length})`);
    root ??= scratchClone(repository);
    session ??= await oracle.open();
    const files = checkOut(root, commit, [...sourcePatterns(language), ...oracle.manifests]);
    const answer = await session.analyze({ root, files, changes: changedLines(root, commit, language) });
    const quote = lineQuoter(root);
    return {
      commit,
      definitions: distinctDefinitions(answer.references).map(quote),
      functions: answer.functions.map((changed) => ({ ...changed, uses: firstUsePerOtherFile(changed).map(quote) })),
      unread: answer.unread ?? [],
    };
  }

  const truths = [];
  try {
    for (const commit of commits) {
      truths.push(await cached(`resolution/${language}-${oracle.version}/${commit}`, () => compute(commit)));
    }
  } finally {
    await session?.close?.();
  }
  return truths;
}

/** A definition counts once per commit, under the most direct kind of reference to it. */
function distinctDefinitions(references) {
  const indirectness = ({ kind }) => ["field", "key", "import"].indexOf(kind);
  const distinct = new Map();
  for (const reference of references.toSorted((a, b) => indirectness(a) - indirectness(b))) {
    const { path, targets } = reference;
    if (targets.length === 0 || targets.some((target) => target.path === path)) continue;
    const key = [...new Set(targets.map((target) => `${target.path}\0${target.name}`))].sort().join("\0");
    if (!distinct.has(key)) distinct.set(key, reference);
  }
  return [...distinct.values()];
}

function firstUsePerOtherFile({ path, uses }) {
  const first = new Map();
  for (const use of uses.toSorted((a, b) => a.line - b.line)) {
    if (use.path !== path && !first.has(use.path)) first.set(use.path, use);
  }
  return [...first.keys()].sort().map((file) => first.get(file));
}

function lineQuoter(root) {
  const lines = new Map();
  return (place) => {
    if (!lines.has(place.path)) lines.set(place.path, readFileSync(join(root, place.path), "utf8").split("\n"));
    return { ...place, text: lines.get(place.path)[place.line - 1]?.trim().slice(0, 160) };
  };
}
