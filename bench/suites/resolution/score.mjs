/** The truth's definitions, each with `found`: whether the pack holds it by path and name. */
export function scoreDefinitions(truth, pack) {
  const held = new Set([...pack.imports, ...pack.typeDefinitions].map(({ path, name }) => `${path}\0${name}`));
  return truth.definitions.map((definition) => ({
    ...definition,
    found: definition.targets.some(({ path, name }) => held.has(`${path}\0${name}`)),
    skipped: pack.files.find((file) => file.path === definition.path)?.skipped,
  }));
}

/**
 * Compares pairs of a changed function and another file that uses it. `expected` holds the oracle's pairs and `claimed`
 * the pack's proven ones. `unjudged` counts the pack's entries for anything else: types, values and removed symbols.
 */
export function scoreCallers(truth, pack, isJudged) {
  const functions = mergeOverloads(truth.functions);
  const entries = pack.dependencies.callers.map((entry) => ({ ...entry, meant: functionsMeant(entry, functions) }));

  const expected = functions.flatMap((changed) => {
    const own = entries.filter(({ meant }) => meant.includes(changed));
    return distinctFiles(changed.uses).map((use) => {
      const sites = own.flatMap((entry) => entry.sites).filter((site) => site.path === use.path);
      const found = sites.some((site) => !site.possible);
      return { ...use, of: changed, found, possible: !found && sites.length > 0, listed: own.length > 0 };
    });
  });

  const claimed = entries.flatMap(({ meant, path, sites }) => {
    if (meant.length === 0) return [];
    const proven = sites.filter((site) => !site.possible && site.path !== path && isJudged(site.path));
    return distinctFiles(proven).flatMap((site) => {
      const right = meant.some(({ uses }) => uses.some((use) => use.path === site.path));
      if (!right && meant.some(({ tolerated }) => tolerated.includes(site.path))) return [];
      const unresolved = !right && meant.some((changed) => changed.unresolved.includes(site.path));
      return [{ ...site, of: meant[0], right, unresolved }];
    });
  });

  return { expected, claimed, unjudged: entries.filter(({ meant }) => meant.length === 0).length };
}

/** An entry of the pack has no line, so it cannot tell overloads apart. */
function mergeOverloads(functions) {
  const merged = new Map();
  for (const { uses, tolerated = [], unresolved = [], ...changed } of functions) {
    const key = [changed.path, changed.container, changed.name].join("\0");
    if (!merged.has(key)) merged.set(key, { ...changed, uses: [], tolerated: [], unresolved: [] });
    merged.get(key).uses.push(...uses);
    merged.get(key).tolerated.push(...tolerated);
    merged.get(key).unresolved.push(...unresolved);
  }
  return [...merged.values()];
}

function functionsMeant(entry, functions) {
  const container = entry.container?.split(/\.|::/).at(-1);
  const named = functions.filter(({ path, name }) => path === entry.path && name === entry.name);
  const exact = named.filter((changed) => changed.container === container);
  // An object literal or a namespace is a container to some and not to others. A class is not its own constructor.
  return exact.length ? exact : named.filter((one) => (!one.container || !container) && one.container !== one.name);
}

function distinctFiles(places) {
  return places.filter((place, index) => places.findIndex(({ path }) => path === place.path) === index);
}
