import { basename } from "node:path/posix";

const FILE_NAME = /^@file:\s*(?:kotlin\.jvm\.)?JvmName\("(\w+)"\)/m;
const TOP_LEVEL_MEMBER = /^(?:[a-z]+ )*(?:fun|va[lr]) /m;

/** The class that holds a Kotlin file's top-level functions and properties, as Java sees them. */
export function facadeOf(path: string, text = ""): string {
  return FILE_NAME.exec(text)?.[1] ?? `${basename(path, ".kt").replace(/^./, (first) => first.toUpperCase())}Kt`;
}

/** Tells whether a text may be that of the Kotlin file behind a class. */
export function facadeTestOf(text: string): (name: string) => boolean {
  const given = text.includes("@file:") ? FILE_NAME.exec(text)?.[1] : undefined;
  return (name) => (name.endsWith("Kt") ? TOP_LEVEL_MEMBER.test(text) : given === name);
}
