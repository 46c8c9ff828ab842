import { cached } from "../../support/cache.mjs";
import { git, readFileAt } from "../../support/git.mjs";
import { markdownTable, share } from "../../support/table.mjs";
import { confirmedFaults } from "./confirm.mjs";
import { applyEdit, FAULTS, VERSION } from "./faults.mjs";

export const KINDS = Object.keys(FAULTS);

/** Commits each fault alone. It is caught when its own rule fires in a file where the compiler complains. */
export async function reportCatches({ clone, from, signalsOf }, { kinds, count, seed }) {
  const rows = [];
  for (const kind of kinds) {
    const key = `signals/${VERSION}/${from}/${kind}-${seed}-${count}`;
    const faults = await cached(key, () => confirmedFaults(clone, from, { kind, count, seed }));
    let caught = 0;
    for (const fault of faults) {
      const { signals } = await signalsOf(commitFault(clone, from, fault));
      const isAtError = ({ path }) => fault.errors.some((error) => error.path === path);
      if (signals.some((signal) => signal.rule === FAULTS[kind].rule && isAtError(signal))) caught++;
      else console.log(describeMiss(kind, fault, signals));
    }
    rows.push([kind, FAULTS[kind].rule, share(caught, faults.length)]);
  }
  console.log(`\n${markdownTable([["fault", "rule", "caught"], ...rows])}\n`);
}

function commitFault(clone, parent, fault) {
  const input = applyEdit(readFileAt(clone, parent, fault.path), fault);
  const blob = git(clone, ["hash-object", "-w", "--stdin"], { input }).trim();
  const env = { ...process.env, GIT_INDEX_FILE: `${clone}/.git/fault-index` };
  git(clone, ["-c", "core.sparseCheckout=false", "read-tree", parent], { env });
  git(clone, ["update-index", "--cacheinfo", `100644,${blob},${fault.path}`], { env });
  const tree = git(clone, ["write-tree", "--missing-ok"], { env }).trim();
  return git(clone, ["commit-tree", tree, "-p", parent, "-m", "Inject a fault"]).trim();
}

function describeMiss(kind, { path, line, excerpt, errors: [error] }, signals) {
  return [
    `missed ${kind} ${path}:${line}: ${excerpt}`,
    `  compiler: ${error.path}:${error.line}: ${error.message.slice(0, 160)}`,
    ...signals.slice(0, 2).map((signal) => `  raised: ${signal.rule} ${signal.path}:${signal.line}`),
  ].join("\n");
}
