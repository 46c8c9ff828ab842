export function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** Rewrites, at equal length, the valid syntax that the grammar cannot parse. No pattern starts by looking behind, which is slow. */
export function repairSyntax(text: string): string {
  return (
    text
      // Variance annotations: `<in out T>`.
      .replace(
        /(?=in |out )(?<=(?:[<,]|\*\/|\/\/.{0,200}\n)\s{0,80})(?:in out|in|out)(?= [A-Z_$][\w$]*\s*(?:[,>=]|extends\b))/g,
        blank,
      )
      .replace(/type(?<=\bexport type)(?= \*)/g, blank)
      // Keywords that are only names here. Nodes take their text from the original.
      .replace(/\busing\b(?![ \t]+[\w$]+\s*(?:[=:]|of\b))/g, "$sing")
      .replace(/type(?<=[{,]\s{0,80}type)(?=\s*[,}])/g, "$ype")
      // A tagged template with type arguments, as in styled.div<{ a: b }>`…`, parses only with a `!` after them.
      .replace(/\s}>(?=`)/g, "}>!")
      // A generic call signature on a new line, after a member with no semicolon.
      .replace(
        /(?=[ \t]<)(?<=(?:[\w\])}"']|[^=]>)\n(?:[ \t]*(?:\/\/|\/\*|\*).*\n){0,80}[ \t]*)[ \t](?=<(?:[\w$ ]+(?:[,=]|>\(|extends)|\n))/g,
        ";",
      )
      // `import("x").Type<T>` and `import("x").Type[]`.
      .replace(/\bimport\(["'][^"'\n]+["']\)(?=(?:\.(?!then\b|catch\b)[\w$]+)+[<[]|>)/g, (call) =>
        "$".repeat(call.length),
      )
      // A bare ampersand in JSX text or in an attribute.
      .replace(/&(?<=\w ?&)(?= ?\w+[=%<"\s])(?=[^\n]*(?:<\/|"))/g, "|")
  );
}
