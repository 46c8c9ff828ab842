import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { ListRootsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { onTestFinished } from "vitest";
import { createServer } from "../../src/mcp/server.js";

/** A client on `transport`, which offers `roots` if there are any. `call` gives a tool's text, or throws its error. */
export async function connectOver(transport, roots) {
  const client = new Client({ name: "test", version: "1" }, { capabilities: roots ? { roots: {} } : {} });
  if (roots) client.setRequestHandler(ListRootsRequestSchema, () => ({ roots }));
  await client.connect(transport);
  onTestFinished(() => client.close());
  async function call(name, args = {}, options = undefined) {
    const { content, isError } = await client.callTool({ name, arguments: args }, undefined, options);
    if (isError) throw new Error(content[0].text);
    return content[0].text;
  }
  return { client, call };
}

/** A client of a server in this process. */
export async function connect(root, { roots, ...options } = {}) {
  const [near, far] = InMemoryTransport.createLinkedPair();
  await createServer({ root, ...options }).connect(far);
  return connectOver(near, roots);
}
