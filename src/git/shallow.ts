/** The way out of an error that a shallow clone causes. Such a clone often follows one branch, so the fix names all. */
export function unshallowFix(): string {
  const fix = "Run: git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'";
  if (process.env.GITHUB_ACTIONS) return `${fix} (or set fetch-depth: 0 on actions/checkout)`;
  return process.env.GITLAB_CI ? `${fix} (or set GIT_DEPTH: "0" on the job)` : fix;
}
