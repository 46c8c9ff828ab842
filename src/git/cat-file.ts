import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { MAX_FILE_BYTES, SAMPLE_BYTES } from "./content.js";
import { OFFLINE } from "./environment.js";
import { type Git, SAFE_SETTINGS } from "./git.js";
import { gitProgram } from "./program.js";

export interface GitObject {
  id: string;
  size: number;
  /** All of it, or only a sample when it is past the size limit. */
  bytes: Buffer;
}

interface Request {
  name: string;
  limit: number;
  resolve: (object: GitObject | undefined) => void;
}

/** Past this size, starting a new process is quicker than letting the rest of an unwanted object go by. */
const RESTART_BYTES = 4 * MAX_FILE_BYTES;

/** One `git cat-file --batch`, started on first use. Requests are pipelined and answered in order. */
export class CatFile {
  #child: ChildProcessByStdio<Writable, Readable, null> | undefined;
  #requests: Request[] = [];
  #answered = 0;
  #sent = 0;
  #header = "";
  #object: (GitObject & { received: number }) | undefined;
  #closed = false;

  constructor(private readonly git: Git) {}

  /** `name` is an id or a revision, on one line. Undefined when the object is missing or unreadable. */
  read(name: string, limit = MAX_FILE_BYTES): Promise<GitObject | undefined> {
    if (this.#closed) return Promise.reject(new Error("The repository is closed."));
    return new Promise((resolve) => {
      if (this.#requests.push({ name, limit, resolve }) === this.#sent + 1) queueMicrotask(() => this.#send());
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    const child = this.#child;
    this.#holdProcess(true);
    this.#stop();
    while (this.#requests.length > 0) this.#answer(undefined);
    if (child?.pid !== undefined) await new Promise((resolve) => child.once("close", resolve));
  }

  #send(): void {
    const unsent = this.#requests.slice(this.#sent);
    if (unsent.length === 0) return;
    this.#sent = this.#requests.length;
    this.#child ??= this.#start();
    this.#holdProcess(true);
    this.#child.stdin.write(unsent.map(({ name }) => `${name}\n`).join(""));
  }

  #start(): ChildProcessByStdio<Writable, Readable, null> {
    const child = spawn(gitProgram(), [...SAFE_SETTINGS, "cat-file", "--batch"], {
      cwd: this.git.directory,
      env: { ...this.git.environment, ...OFFLINE },
      stdio: ["pipe", "pipe", "ignore"],
      windowsHide: true,
    });
    // Either error is followed by "close".
    child.on("error", () => {});
    child.stdin.on("error", () => {});
    child.stdout.on("data", (chunk: Buffer) => this.#receive(chunk, child));
    // Git dies on an object that is corrupt, or promised by a remote and not fetched.
    child.on("close", () => child === this.#child && this.#answerAndRestart(undefined));
    return child;
  }

  #receive(chunk: Buffer, child: unknown): void {
    let offset = 0;
    while (offset < chunk.length && child === this.#child) {
      offset = this.#object ? this.#receiveBody(chunk, offset, this.#object) : this.#receiveHeader(chunk, offset);
    }
  }

  #receiveHeader(chunk: Buffer, offset: number): number {
    const end = chunk.indexOf(10, offset);
    this.#header += chunk.toString("latin1", offset, end < 0 ? chunk.length : end);
    if (end < 0) return chunk.length;
    // Where there is no such object, git repeats the name, which may hold anything, and adds a word.
    const [, id, digits] = /^(\w+) \w+ (\d+)$/.exec(this.#header) ?? [];
    const size = Number(digits);
    this.#header = "";
    const limit = this.#requests[this.#answered]?.limit ?? MAX_FILE_BYTES;
    if (id === undefined) this.#answer(undefined);
    else this.#object = { id, size, bytes: Buffer.allocUnsafe(size > limit ? SAMPLE_BYTES : size), received: 0 };
    return end + 1;
  }

  #receiveBody(chunk: Buffer, offset: number, object: GitObject & { received: number }): number {
    const withLineFeed = object.size + 1;
    const end = Math.min(chunk.length, offset + withLineFeed - object.received);
    if (object.received < object.bytes.length) chunk.copy(object.bytes, object.received, offset, end);
    object.received += end - offset;
    const isUnwanted = object.bytes.length < object.size && object.size > RESTART_BYTES;
    if (object.received === withLineFeed) this.#answer(object);
    else if (isUnwanted && object.received >= SAMPLE_BYTES) this.#answerAndRestart(object);
    return end;
  }

  #answer(object: GitObject | undefined): void {
    this.#object = undefined;
    this.#requests[this.#answered++]?.resolve(object);
    if (this.#answered < this.#requests.length) return;
    this.#requests = [];
    this.#answered = this.#sent = 0;
    this.#holdProcess(false);
  }

  #answerAndRestart(object: GitObject | undefined): void {
    this.#stop();
    this.#answer(object);
    this.#sent = this.#answered;
    this.#send();
  }

  #stop(): void {
    this.#child?.stdin.destroy();
    this.#child?.stdout.destroy();
    this.#child?.kill();
    this.#child = undefined;
    this.#header = "";
  }

  /** An idle child must not keep Node running. It ends by itself when Node does, because its input closes. */
  #holdProcess(hold: boolean): void {
    if (!this.#child) return;
    for (const handle of [this.#child, this.#child.stdin as Socket, this.#child.stdout as Socket]) {
      if (hold) handle.ref();
      else handle.unref();
    }
  }
}
