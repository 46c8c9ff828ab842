import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { InputError } from "../support/errors.js";
import { type Environment, gitEnvironment } from "./environment.js";
import { Git, type GitResult, gitFailure } from "./git.js";

export interface Location {
  root: string;
  gitDir: string;
  commonDir: string;
  prefix: string;
  bare: boolean;
  algorithm: string;
  environment: Environment;
}

/**
 * Finds the repository that holds `directory`. A hook inherits `GIT_DIR` and its kin, which may describe another
 * repository, so they count only when they point into this one or when there is no other way to find one.
 */
export async function locate(directory: string): Promise<Location> {
  const start = realFolder(directory);
  let environment = gitEnvironment();
  let result = await describe(start, environment);
  if (!result.stdout && process.env.GIT_DIR) {
    environment = { ...environment, ...inherited(["GIT_DIR", "GIT_WORK_TREE"]) };
    result = await describe(start, environment);
  }
  const [algorithm, gitDir, common, topLevel] = result.stdout.split("\n");
  if (!algorithm || !gitDir || !common) throw notFound(start, result);

  const commonDir = resolve(start, common);
  const root = resolve(topLevel || gitDir);
  const own = Object.entries(inherited(["GIT_INDEX_FILE", "GIT_OBJECT_DIRECTORY"])).filter(
    ([, path]) => pathUnder(resolve(gitDir), path) !== undefined,
  );
  environment = { ...environment, ...Object.fromEntries(own) };
  if (environment.GIT_DIR && topLevel) environment = { ...environment, GIT_WORK_TREE: root };
  if (environment.GIT_OBJECT_DIRECTORY) {
    environment = { ...environment, GIT_ALTERNATE_OBJECT_DIRECTORIES: resolve(commonDir, "objects") };
  }
  const prefix = (topLevel && pathUnder(root, start)) || "";
  return { root, gitDir: resolve(gitDir), commonDir, prefix, bare: !topLevel, algorithm, environment };
}

/** `path` relative to `folder` with `/` separators, or undefined when it is outside. */
export function pathUnder(folder: string, path: string): string | undefined {
  const inside = relative(folder, path);
  return inside === ".." || inside.startsWith(`..${sep}`) || isAbsolute(inside)
    ? undefined
    : inside.replaceAll(sep, "/");
}

function realFolder(directory: string): string {
  try {
    if (statSync(directory).isDirectory()) return realpathSync.native(directory);
  } catch {}
  throw new InputError(`There is no folder ${directory}. Name a folder inside a git repository.`);
}

/** Without a working tree, git prints the first three answers and then fails. */
function describe(directory: string, environment: Environment): Promise<GitResult> {
  const questions = ["--show-object-format", "--absolute-git-dir", "--git-common-dir", "--show-toplevel"];
  return new Git(directory, environment).attempt(["rev-parse", ...questions]);
}

function inherited(names: readonly string[]): Environment {
  return Object.fromEntries(names.flatMap((name) => (process.env[name] ? [[name, resolve(process.env[name])]] : [])));
}

function notFound(directory: string, result: GitResult): InputError {
  if (result.stderr.includes("not a git repository")) {
    return new InputError(`${directory} is not in a git repository. Run ctx inside one, or name one with -C.`);
  }
  const fix = /git config --global --add safe\.directory .*/.exec(result.stderr)?.[0];
  return fix
    ? new InputError(`Git does not trust ${directory}, which another user owns. Run: ${fix}`)
    : gitFailure(result);
}
