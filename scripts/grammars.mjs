import { copyFileSync, mkdirSync } from "node:fs";

/** The grammars that ship, under the package that holds their wasm. Each is MIT-licensed, by these holders. */
export const GRAMMARS = {
  "@vscode/tree-sitter-wasm": {
    folder: "wasm",
    holders: {
      typescript: "2017 Max Brunsfeld",
      tsx: "2017 Max Brunsfeld",
      python: "2016 Max Brunsfeld",
      go: "2014 Max Brunsfeld",
      java: "2017 Ayman Nadeem",
      rust: "2017 Maxim Sokolov",
      cpp: "2014 Max Brunsfeld",
      "c-sharp": "2014-2023 Max Brunsfeld, Damien Guard, Amaan Qureshi, and contributors",
      ruby: "2016 Rob Rix",
      php: "2017 Josh Vera, GitHub; 2019 Max Brunsfeld, Amaan Qureshi, Christian Frøystad, Caleb White",
    },
  },
  "tree-sitter-wasms": {
    folder: "out",
    holders: { c: "2014 Max Brunsfeld", kotlin: "2019 fwcd", swift: "2021 alex-pinkus" },
  },
};

export function copyGrammars() {
  mkdirSync("dist/wasm", { recursive: true });
  copyFileSync("node_modules/web-tree-sitter/tree-sitter.wasm", "dist/wasm/tree-sitter.wasm");
  for (const [name, { folder, holders }] of Object.entries(GRAMMARS)) {
    for (const grammar of Object.keys(holders)) {
      copyFileSync(`node_modules/${name}/${folder}/tree-sitter-${grammar}.wasm`, `dist/wasm/${grammar}.wasm`);
    }
  }
}
