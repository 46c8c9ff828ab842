export type Environment = Readonly<Record<string, string>>;

/** Where the user's git and its settings are, and how it reaches a remote. Other `GIT_*` variables change answers. */
const KEPT =
  /^GIT_(CONFIG_.+|EXEC_PATH|CEILING_DIRECTORIES|DISCOVERY_ACROSS_FILESYSTEM|SSH.*|SSL_.+|ASKPASS|PROXY_.+|HTTP_.+|ALLOW_PROTOCOL|NO_LAZY_FETCH)$/;

/** Stops a partial clone from fetching what it lacks. Older versions of git know only the second variable. */
export const OFFLINE: Environment = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };

/** This process's environment, made so that git answers the same everywhere and writes nothing. */
export function gitEnvironment(): Environment {
  const environment: Record<string, string> = {};
  for (const [name, value] of Object.entries(process.env)) {
    if (value !== undefined && (!name.startsWith("GIT_") || KEPT.test(name))) environment[name] = value;
  }
  return { ...environment, LC_ALL: "C", LANGUAGE: "C", GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0" };
}

/** The variables that add `settings` to those that `environment` gives git. Unlike `-c`, they can hold any key. */
export function settingVariables(environment: Environment, settings: readonly [string, string][]): Environment {
  const first = Number(environment.GIT_CONFIG_COUNT) || 0;
  const variables: Record<string, string> = { GIT_CONFIG_COUNT: String(first + settings.length) };
  settings.forEach(([key, value], index) => {
    variables[`GIT_CONFIG_KEY_${first + index}`] = key;
    variables[`GIT_CONFIG_VALUE_${first + index}`] = value;
  });
  return variables;
}
