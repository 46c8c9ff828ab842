import { relative } from "node:path";
import ts from "typescript-api";
import { isSource } from "../../support/languages.mjs";
import { createModuleResolver } from "./modules.mjs";

/** Larger files are bundles, on which the checker can take minutes. */
const MAX_FILE_BYTES = 1_000_000;

const OPTIONS = {
  allowJs: true,
  strict: true,
  noEmit: true,
  esModuleInterop: true,
  experimentalDecorators: true,
  allowImportingTsExtensions: true,
  types: [],
  jsx: ts.JsxEmit.Preserve,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  // Otherwise the top-level names of unrelated scripts would be visible everywhere.
  moduleDetection: ts.ModuleDetectionKind.Force,
};

/**
 * Returns `load(root, files)`, which makes one program of a whole checkout, so that one checker sees the callers in every
 * package. Each file's imports still follow its own tsconfig. Files with an unchanged `blob` are not parsed again.
 */
export function createProgramLoader() {
  const parsed = new Map();
  return (root, files) => {
    const blobs = new Map(files.map(({ path, blob }) => [`${root}/${path}`, blob]));
    const code = files.filter(({ path }) => isSource("typescript", path));
    const isRead = ({ path, size }) => size <= MAX_FILE_BYTES && !/(^|\/)node_modules\/|\.min\.js$/.test(path);
    const resolveModule = createModuleResolver(root, files);
    const paths = code
      .filter(isRead)
      .map(({ path }) => path)
      .filter((path) => !imitatesOwnPackage(`${root}/${path}`, resolveModule));

    const read = new Set(paths);

    const host = ts.createCompilerHost(OPTIONS, true);
    const parse = host.getSourceFile;
    host.getSourceFile = (file, settings) => {
      const blob = blobs.get(file);
      if (!parsed.has(file) || parsed.get(file).blob !== blob)
        parsed.set(file, { blob, source: parse(file, settings) });
      return parsed.get(file).source;
    };
    host.resolveModuleNameLiterals = (literals, file) =>
      literals.map(({ text }) => ({ resolvedModule: resolveModule(text, file) }));

    const rootNames = paths.map((path) => `${root}/${path}`);
    const program = ts.createProgram({ rootNames, options: OPTIONS, host });
    return {
      program,
      checker: program.getTypeChecker(),
      sources: new Map(paths.map((path) => [path, program.getSourceFile(`${root}/${path}`)])),
      unread: code.map(({ path }) => path).filter((path) => !read.has(path)),
      /** Undefined for a node outside the repository, such as the standard library's. */
      placeOf(node) {
        const source = node.getSourceFile();
        if (!blobs.has(source.fileName)) return undefined;
        return { path: relative(root, source.fileName), line: lineAt(source, node.getStart()) };
      },
    };
  };
}

export const lineAt = (source, position) => source.getLineAndCharacterOfPosition(position).line + 1;

/** In one program, a fixture's `declare module "own-package"` would replace that package for the whole repository. */
function imitatesOwnPackage(file, resolveModule) {
  const text = file.endsWith(".d.ts") ? (ts.sys.readFile(file) ?? "") : "";
  if (/^(import|export)\b/m.test(text)) return false;
  return [...text.matchAll(/^declare module ["']([^"'.*][^"']*)["']/gm)].some(([, name]) => resolveModule(name, file));
}
