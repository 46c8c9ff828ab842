/** One version of the repository: a commit, the index, the working tree, or one of those under a patch. */
export interface Snapshot {
  /** Every regular file, relative to the root, sorted. Symlinks and submodules are not files here. */
  readonly paths: readonly string[];
  /** Git's id for the file's content, or undefined when there is no such file. */
  blobId(path: string): string | undefined;
  /**
   * The decoded text with `\n` line ends; undefined when missing, binary or past the size limit.
   * A notebook is read, and searched, as a script of its cells.
   */
  read(path: string): Promise<string | undefined>;
  /** Like `read`, but a notebook is its JSON. Only for leading back to the file's own lines. */
  readStored?(path: string): Promise<string | undefined>;
  /** Where a symlink points, as it is written. Undefined for any other path. */
  linkTarget?(path: string): Promise<string | undefined>;
  /**
   * For each term, the sorted paths that hold it as a whole word, among the files with one of `extensions`
   * (".ts"). A term is an identifier or a short literal phrase. Minified bundles are left out.
   * Words are told apart by a 32-bit hash, so a file that lacks the word is listed for about one term in 10,000.
   */
  grep(terms: readonly string[], extensions: readonly string[]): Promise<Map<string, string[]>>;
  /** A text that only snapshots with the same files share. */
  identity?(): string;
  /** Says that a search is coming, so that another thread can prepare for it. */
  expectGrep?(): void;
}
