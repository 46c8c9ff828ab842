import { reviewVersions } from "./memory.js";

const FILE_HEADER = /^\/\/- (\S+)\n/m;

/**
 * Reviews the change that one string describes. `//- path` starts a file. A line that starts with `+` exists only
 * after the change, and one that starts with `-` only before; the mark is not part of the line.
 */
export function reviewOf(fixture, options) {
  return reviewVersions(...versionsOf(fixture), options);
}

/** The files of such a string, before and after its change. */
export function versionsOf(fixture) {
  const [, ...sections] = unindent(fixture).split(FILE_HEADER);
  const [before, after] = [{}, {}];
  for (let index = 0; index < sections.length; index += 2) {
    const [path, lines] = [sections[index], sections[index + 1].trimEnd().split("\n")];
    const without = (mark) => lines.filter((line) => line[0] !== mark).map((line) => `${line.replace(/^[+-]/, "")}\n`);
    if (without("+").length > 0) before[path] = without("+").join("");
    if (without("-").length > 0) after[path] = without("-").join("");
  }
  return [before, after];
}

function unindent(text) {
  const margin = /^( *)\/\/- /m.exec(text)[1];
  return text.replace(new RegExp(`^${margin}`, "gm"), "");
}

const label = ({ path, container, name }) => `${path} ${container ? `${container}.` : ""}${name}`;

/** Every entry of `imports` and `typeDefinitions`, as "path Container.name", sorted. */
export function definitionsIn(pack) {
  return [...pack.imports, ...pack.typeDefinitions].map(label).sort();
}

/** Each changed symbol's sites, as "path:line"; a possible one ends in "?". */
export function callersIn(pack) {
  const siteOf = ({ path, line, possible }) => `${path}:${line}${possible ? "?" : ""}`;
  return Object.fromEntries(pack.dependencies.callers.map((entry) => [label(entry), entry.sites.map(siteOf)]));
}

/** Every signal, as "rule path:line". */
export function signalsIn(pack) {
  return pack.signals.map(({ rule, path, line }) => `${rule} ${path}:${line}`);
}
