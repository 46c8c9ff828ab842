import { isEdited } from "../../support/commits.mjs";

/**
 * An oracle's answer, from a compiler's listing of a whole checkout. Each row is tab-separated:
 *
 *   function    path  line  id  lastLine  name  container
 *   use         path  line  id  kind  (targetPath  targetLine  targetName)…
 *   unresolved  path  line  name
 *   unread      path
 *
 * A use of kind `implicit` is a call that is written nowhere, such as Java's `super()`.
 */
export function answerFromListing(listing, changes) {
  const rows = { function: [], use: [], unresolved: [], unread: [] };
  for (const row of listing.split(/\r?\n/).filter(Boolean)) {
    const [type, path, line, ...fields] = row.split("\t");
    rows[type].push({ path, line: Number(line), fields });
  }
  const changeOf = new Map(changes.map((change) => [change.path, change]));
  const distinctPaths = (places) => [...new Set(places.map(({ path }) => path))];

  const references = rows.use
    .filter(({ path, line }) => changeOf.get(path)?.added.includes(line))
    .map(({ path, line, fields: [, kind, ...targets] }) => ({ path, line, kind, targets: readTargets(targets) }));

  const functions = rows.function.flatMap(({ path, line, fields: [id, lastLine, name, container] }) => {
    if (!changeOf.has(path) || !isEdited(changeOf.get(path), line, Number(lastLine))) return [];
    const ofKind = (isWanted) => rows.use.filter(({ fields }) => fields[0] === id && isWanted(fields[1]));
    const written = ofKind((kind) => kind !== "import" && kind !== "implicit");
    return {
      path,
      line,
      name,
      container: container || undefined,
      uses: written.map((use) => ({ path: use.path, line: use.line })),
      tolerated: distinctPaths(ofKind((kind) => kind === "implicit")),
      unresolved: distinctPaths(rows.unresolved.filter(({ fields }) => fields[0] === name)),
    };
  });

  return { references, functions, unread: distinctPaths(rows.unread) };
}

function readTargets([path, line, name, ...rest]) {
  return path ? [{ path, line: Number(line), name }, ...readTargets(rest)] : [];
}
