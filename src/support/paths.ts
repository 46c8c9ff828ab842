/** The last segment of a repository path. */
export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The folder of a repository path; "" at the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

const TEST_FOLDER =
  /(?:^|\/)(?:[Tt]ests?|specs?|e2e|cypress|testdata|unittests?|(?:runtime|integration|type|types|dts|e2e|unit|smoke|functional)[-_]tests?|__(?:tests?|mocks|fixtures)__|[^/]+\.(?:Unit|Integration)?Tests?|src\/[a-z]+Test|testFixtures)\//;

/** Each captures the name of the file under test, without its extension. */
const TEST_NAMES = [
  /^(.+?)[.-](?:test|spec|test-d|spec-d|e2e|e2e-spec|cy|tst)\.[cm]?[jt]sx?$/,
  /^(.+?)_(?:test|tests|spec|unittest)\.(?:[cm]?[jt]sx?|py|go|rb|rs|c|cc|cpp|cxx|h|hpp|php|exs|dart)$/,
  /^test_(.+)\.(?:py|rb|c|cc|cpp|cxx)$/,
  /^(.*[a-z\d])(?:Tests?|TestCase|IT)\.(?:java|kts?|scala|groovy|cs|php|swift|cpp|cc|mm?)$/,
  /^(?:conftest\.py|tests?\.(?:py|rs|[cm]?[jt]sx?))()$/,
];

const TEST_NAME = new RegExp(TEST_NAMES.map(({ source }) => source).join("|"));

/** Whether a file holds tests or their support code, by the naming conventions of each supported language. */
export function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_NAME.test(fileName(path));
}

/** A file's name without its extension or test marker: `user` for user.ts, user.test.ts and test_user.py. */
export function subjectName(path: string): string {
  const name = fileName(path);
  for (const pattern of TEST_NAMES) {
    const subject = pattern.exec(name)?.[1];
    if (subject) return subject;
  }
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

const LOCK_FILE_NAMES = new Set([
  "npm-shrinkwrap.json",
  "shrinkwrap.yaml",
  "go.sum",
  "go.work.sum",
  "Package.resolved",
  "Cartfile.resolved",
  "project.assets.json",
  "cabal.project.freeze",
  "Gemfile.locked",
  "gems.locked",
  "Manifest.toml",
  "dub.selections.json",
]);

/** yarn.lock, bun.lockb, gradle.lockfile, package-lock.json, pnpm-lock.yaml, .terraform.lock.hcl, pylock.toml… */
const LOCK_FILE_SHAPE =
  /\.lock(?:b|file)?$|^(?:package|pnpm|conda|devcontainer)-lock\.(?:json|ya?ml)$|\.lock\.(?:json|hcl|ya?ml|toml)$|^pylock\.(?:.+\.)?toml$/;

/** Whether a package manager writes this file to pin versions. */
export function isLockFile(path: string): boolean {
  const name = fileName(path);
  return LOCK_FILE_NAMES.has(name) || LOCK_FILE_SHAPE.test(name);
}

/** Whether a file is prose rather than code or configuration. */
export function isDocumentationPath(path: string): boolean {
  return /\.(?:md|mdx|markdown|rst|adoc)$|(?:^|\/)docs?\/.*\.txt$|(?:^|\/)(?:README|CHANGELOG|CHANGES|LICEN[CS]E|NOTICE|AUTHORS)(?:\.txt)?$/i.test(
    path,
  );
}

/** Whether a file lies in a copy of another project. */
export function isVendoredPath(path: string): boolean {
  return /(?:^|\/)(?:_?vendor(?:ed)?|third[-_]?party|3rd[-_]?party)\//.test(path);
}

/** Whether a file lies beside the product: in an example, a benchmark, a fixture or a copy of another project. */
export function isAsidePath(path: string): boolean {
  return /(?:^|\/)(?:_?examples?|samples?|demos?|playgrounds?|bench(?:es|marks?)?|microbench|fixtures?|_?vendor(?:ed)?|third[-_]party|docs?)\//.test(
    path,
  );
}

/** Whether a file's name says that it holds no text, or none that is written by hand. */
export function isMediaPath(path: string): boolean {
  return /\.(?:png|jpe?g|gif|webp|avif|ico|bmp|tiff?|svg|pdf|woff2?|[ot]tf|eot|mp[34]|webm|mov|wav|ogg|zip|t?gz|bz2|xz|zst|tar|jar|wasm|bin|exe|dll|so|dylib|class|pyc|map|snap)$/i.test(
    path,
  );
}
