/**
 * An oracle is `oracles/LANGUAGE/index.mjs`. It exports:
 *
 * - `version`: part of the cache key. Raise it when the oracle's answers change.
 * - `manifests`: patterns of the files that it needs beside the source.
 * - `open()`: returns `{ analyze({ root, files, changes }), close? }`. `root` is a checkout of one commit, `files` comes
 *   from `listFiles` and `changes` from `changedLines`. `analyze` is called once per commit and returns:
 *
 *   references: [{ path, line, kind, targets: [{ path, line, name }] }]
 *     One per identifier on an added line that is declared in the repository. Any one target is a right answer.
 *   functions: [{ path, line, name, container?, uses: [{ path, line }], tolerated?: [path], unresolved?: [path] }]
 *     The changed functions. `tolerated` files are neither required nor wrong as callers. In `unresolved` files the
 *     name occurs but the oracle cannot tell what it means.
 *   unread?: [path]
 *     Source files that the oracle left out, which are not judged.
 */
export function loadOracle(language) {
  return import(`./${language}/index.mjs`);
}
