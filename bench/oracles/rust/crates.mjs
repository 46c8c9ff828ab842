import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { progress, UsageError } from "../../support/script.mjs";
import { findTool, runTool } from "../../support/tools.mjs";

export function findStandardLibrary() {
  const sysroot = runTool(findTool("rustc"), ["--print", "sysroot"]).trim();
  const installed = [sysroot, "/usr"].map((prefix) => join(prefix, "lib/rustlib/src/rust/library"));
  const library = process.env.RUST_SRC_PATH ?? installed.find(existsSync);
  if (!library)
    throw new UsageError("The source of Rust's standard library is missing. Install it or set RUST_SRC_PATH.");
  return library;
}

/** Left to itself the server asks cargo, which offline gives these crates no links to each other, and so no types. */
export function describeStandardLibrary(library) {
  const names = ["core", "alloc", "std"];
  const crates = names.map((name, position) => ({
    display_name: name,
    root_module: join(library, name, "src/lib.rs"),
    edition: /^edition = "(\d+)"/m.exec(readFileSync(join(library, name, "Cargo.toml"), "utf8"))[1],
    deps: names.slice(0, position).map((below, crate) => ({ crate, name: below })),
  }));
  return { crates };
}

/** The `crates` of a rust-project.json: every target, with all features and tests on, and no outside dependency. */
export function describeCrates(cargo, root, files) {
  const packages = readPackages(cargo, root, files);
  const targets = packages.flatMap((owner) =>
    owner.targets.filter(({ kind }) => kind[0] !== "custom-build").map((target) => ({ ...target, owner })),
  );
  const libraryOf = (owner) => targets.findIndex((target) => target.owner === owner && isLibrary(target));
  const packageOf = ({ path, name }) =>
    packages.find((other) => (path ? dirname(other.manifest_path) === path : other.name === name));
  const reaches = (from, to) =>
    from === to ||
    from.dependencies.some((next) => !next.kind && next.path && packageOf(next) && reaches(packageOf(next), to));

  return targets.map((target) => {
    const { owner } = target;
    // Cargo lets tests depend on what depends on their library; one crate that is both cannot.
    const used = owner.dependencies
      .map((dependency) => ({ rename: dependency.rename, other: packageOf(dependency) }))
      .filter(({ other }) => other && !(isLibrary(target) && reaches(other, owner)));
    const deps = [...used, ...(isLibrary(target) ? [] : [{ other: owner }])]
      .map(({ other, rename }) => ({ crate: libraryOf(other), rename }))
      .filter(({ crate }) => crate >= 0)
      .map(({ crate, rename }) => ({ crate, name: (rename ?? targets[crate].name).replaceAll("-", "_") }));
    return {
      display_name: target.name,
      root_module: target.src_path,
      edition: target.edition,
      deps,
      cfg: ["test", "debug_assertions", ...Object.keys(owner.features).map((feature) => `feature="${feature}"`)],
      is_workspace_member: true,
      source: { include_dirs: [root], exclude_dirs: [] },
    };
  });
}

const isLibrary = ({ kind }) => /lib$|^proc-macro$/.test(kind[0]);

function readPackages(cargo, root, files) {
  const manifests = files.filter(({ path }) => basename(path) === "Cargo.toml").map(({ path }) => join(root, path));
  const packages = new Map();
  for (const manifest of manifests.sort((a, b) => a.length - b.length)) {
    if (packages.has(manifest)) continue;
    const args = ["metadata", "--no-deps", "--offline", "--format-version=1", "--manifest-path", manifest];
    try {
      for (const found of JSON.parse(runTool(cargo, args)).packages) packages.set(found.manifest_path, found);
    } catch (error) {
      progress(`Left out, as cargo cannot read it: ${manifest} (${error.stderr.split("\n")[0]})`);
    }
  }
  return [...packages.values()];
}
