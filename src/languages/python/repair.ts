const TOKEN =
  /#.*|"""[\s\S]*?(?<!\\)"""|'''[\s\S]*?(?<!\\)'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[()[\]{}]|^[ \t]*(?:def|class|async def|import|return) /gm;
const TYPE_PARAMETERS = /^[ \t]*(?:def|async def|class|type) \w+\[(?:[^[\]]|\[[^[\]]{0,200}\]){1,400}\]/gm;
const DEFAULT = /=(?:[^,[\]]|\[[^[\]]*\])+/g;

/** Blanks the defaults of type parameters, which the grammar lacks, and confines a bracket that is never closed. */
export function repair(text: string): string {
  const blank = (part: string) => part.replace(/[^\r\n]/g, " ");
  return withoutOpenBrackets(text.replace(TYPE_PARAMETERS, (head) => head.replace(DEFAULT, blank)));
}

/** An open bracket would swallow the definitions after it. What replaces it is still an error, so the file stays damaged. */
function withoutOpenBrackets(text: string): string {
  const pieces: string[] = [];
  const open: number[] = [];
  let copied = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^[([{]/.test(token)) open.push(index);
    else if (/^[)\]}]/.test(token)) open.pop();
    else if (!/^[#"']/.test(token) && open[0] !== undefined) {
      const line = text.lastIndexOf("\n", open[0]) + 1;
      const start = line + Math.max(0, text.slice(line, index).search(/\S/));
      pieces.push(text.slice(copied, start), "$", text.slice(start + 1, index).replace(/[^\r\n]/g, " "));
      copied = index;
      open.length = 0;
    }
  }
  return pieces.join("") + text.slice(copied);
}
