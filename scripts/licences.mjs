import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { GRAMMARS } from "./grammars.mjs";

/** Packages whose files reach dist/ without passing through the bundler. */
const COPIED = ["web-tree-sitter", "gpt-tokenizer", ...Object.keys(GRAMMARS)];
const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function packageNotice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence.`);
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8").trim());
  if (texts.length === 0) texts.push(`By ${author?.name ?? author ?? "its authors"}. It ships no licence file.`);
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

function grammarNotice() {
  const holders = Object.values(GRAMMARS).flatMap((source) => Object.entries(source.holders));
  const ownLicence = readFileSync("LICENSE", "utf8");
  return [
    "The tree-sitter grammars in wasm/ (MIT)",
    holders.map(([grammar, holder]) => `${grammar}: Copyright (c) ${holder}`).join("\n"),
    ownLicence.slice(ownLicence.indexOf("Permission is hereby granted")).trim(),
  ].join("\n\n");
}

/** Writes the licence of everything in dist/ that is not ours. `metafiles` are esbuild's. */
export function writeLicences(...metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) => Object.values(outputs).flatMap((file) => Object.keys(file.inputs)));
  const bundled = inputs.filter((input) => !input.includes(":")).flatMap((input) => PACKAGE_FOLDER.exec(input) ?? []);
  const notices = new Set([...bundled, ...COPIED.map((name) => `node_modules/${name}`)].map(packageNotice));
  const sections = [...[...notices].sort(), grammarNotice()];
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", `${sections.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
