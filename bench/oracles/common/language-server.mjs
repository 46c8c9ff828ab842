import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";

/** Starts a language server on `root`. `settings` answers its configuration requests, by section. */
export async function startLanguageServer(
  command,
  args,
  { root, env, capabilities, options, settings = {}, onNotice },
) {
  const child = spawn(command, args, { cwd: root, env: { ...process.env, ...env }, stdio: ["pipe", "pipe", "ignore"] });
  child.stdin.on("error", () => {}); // A write to a server that has ended; `ended` reports that.
  const waiting = new Map();
  let nextId = 0;
  const ended = new Promise((_, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => reject(new Error(`${command} ended with ${signal ?? code}`)));
  });
  const whileRunning = (promise) => Promise.race([promise, ended]);

  function send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  function request(method, params) {
    const id = nextId++;
    send({ id, method, params });
    return whileRunning(new Promise((resolve, reject) => waiting.set(id, { resolve, reject })));
  }

  readMessages(child.stdout, ({ id, method, params, result, error }) => {
    if (method && id === undefined) return onNotice?.(method, params);
    if (method) return send({ id, result: params?.items?.map(({ section }) => settings[section] ?? null) ?? null });
    if (error) waiting.get(id).reject(new Error(`${command}: ${error.message}`));
    else waiting.get(id).resolve(result);
    waiting.delete(id);
  });

  const rootUri = pathToFileURL(root).href;
  await request("initialize", {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: "checkout" }],
    capabilities,
    initializationOptions: options,
  });
  send({ method: "initialized", params: {} });
  return { request, whileRunning, notify: (method, params) => send({ method, params }), stop: () => child.kill() };
}

function readMessages(stream, onMessage) {
  let pending = Buffer.alloc(0);
  stream.on("data", (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    for (let gap = pending.indexOf("\r\n\r\n"); gap >= 0; gap = pending.indexOf("\r\n\r\n")) {
      const end = gap + 4 + Number(/Content-Length: (\d+)/i.exec(pending.subarray(0, gap).toString())[1]);
      if (pending.length < end) return;
      onMessage(JSON.parse(pending.subarray(gap + 4, end).toString()));
      pending = pending.subarray(end);
    }
  });
}
