import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Language } from "../languages/language.js";
import { dialectOf } from "../languages/registry.js";
import { packageFile } from "../support/package-files.js";
import { ownsProcess } from "../support/process-owner.js";
import { type Derivation, type Parsed, type ParseRequest, parseToBytes, type WorkerMessage } from "./parse-job.js";
import { needsOwnProcess, parseInOwnProcess } from "./parser-process.js";

/** With less source waiting, a worker saves little more than it takes to start and warm up, and costs 70 MB. */
const BACKLOG_PER_WORKER = 1_400_000;
/** The same for files that are yet to come, whose size is not known. */
const FILES_PER_WORKER = 200;
/** A worker that a few large files have called for is unlikely to be needed again, and ends to free its memory. */
const FEW_FILES = 60;
/** So does one in a vast change, where memory is scarce. A long backlog starts another. */
const MANY_FILES = 3000;
const MAX_WORKERS = 3;
/** Sent ahead, so that a worker does not run dry while the main thread is busy with a file of its own. */
const WORKER_STOCK = { characters: 500_000, files: 24 };

/** A worker keeps nothing between files, so it needs little room for garbage. A small ceiling also makes V8 collect early. */
const WORKER_MEMORY = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 1024 };
/** An index runs long enough for fewer collections to be worth the memory. */
const INDEX_WORKER_MEMORY = { ...WORKER_MEMORY, maxYoungGenerationSizeMb: 48 };

interface Job {
  language: Language;
  text: string;
  derivation?: Derivation;
  /** Whether it is one of a whole repository's files, whose facts are worth making small. */
  deflate: boolean;
  resolve(parsed: Parsed | undefined): void;
  reject(error: unknown): void;
}

interface Helper {
  thread: Worker;
  ready: boolean;
  jobs: Job[];
  /** Whether a file has gone through it, and may have left the parser in a bad state. */
  used: boolean;
}

/** Parses on the main thread, joined by workers while the backlog is long enough to pay for them. */
export class ParserPool {
  /** The stack of each crash that cost a file. */
  readonly crashes: string[] = [];
  /** How many files are to come, where the caller knows and hands them over a few at a time, as an index does. */
  expectedFiles = 0;
  private queue: Job[] = [];
  private backlog = 0;
  private files = 0;
  private readonly helpers = new Set<Helper>();
  private canStartWorkers = true;
  private draining = false;
  private isClosed = false;
  /** The parser's runtime cannot be loaded twice on a thread, so this holds for every pool. */
  private static mainThreadCrashed = false;

  constructor(private readonly workerFile = packageFile("dist", "worker.js")) {}

  /** Undefined when the file crashes a fresh parser. */
  parse(language: Language, text: string, derivation?: Derivation): Promise<Parsed | undefined> {
    this.files++;
    return new Promise((resolve, reject) => {
      const job = {
        language,
        text,
        derivation,
        deflate: derivation !== undefined || this.expectedFiles > 0,
        resolve,
        reject,
      };
      if (needsOwnProcess(language)) this.runApart(job).catch(reject);
      else this.enqueue([job]);
    });
  }

  /** Files that are still waiting fail. */
  async close(): Promise<void> {
    const helpers = [...this.helpers];
    this.isClosed = true;
    this.canStartWorkers = false;
    for (const job of [...this.queue.splice(0), ...helpers.flatMap(({ jobs }) => jobs.splice(0))]) {
      job.reject(new Error("The parser is closed."));
    }
    await Promise.all(helpers.map((helper) => this.retire(helper)));
  }

  private enqueue(jobs: Job[]): void {
    for (const job of jobs) {
      this.queue.push(job);
      this.backlog += job.text.length;
    }
    if (!this.draining) void this.drain();
  }

  private take(): Job | undefined {
    const job = this.queue.shift();
    this.backlog -= job?.text.length ?? 0;
    return job;
  }

  private async drain(): Promise<void> {
    this.draining = true;
    while (this.queue.length > 0) {
      // Lets reads finish and workers' replies in.
      await setImmediate();
      this.delegate();
      if (this.helpers.size > 0 && ParserPool.mainThreadCrashed) break;
      const job = this.take();
      if (job) await this.runHere(job);
    }
    this.draining = false;
    this.delegate();
  }

  private async runHere(job: Job): Promise<void> {
    const outcome = await parseToBytes(job.language, job.text, job.derivation, job.deflate);
    if ("facts" in outcome) return job.resolve(outcome);
    if ("fault" in outcome) return job.reject(outcome.fault);
    ParserPool.mainThreadCrashed = true;
    if (this.canStartWorkers) this.enqueue([job]);
    else this.giveUp(job, outcome.crash);
  }

  private async runApart(job: Job): Promise<void> {
    const outcome = await parseInOwnProcess(requestFor(job), () => !this.isClosed);
    if ("facts" in outcome) job.resolve(outcome);
    else if ("fault" in outcome) job.reject(outcome.fault);
    else this.giveUp(job, outcome.crash);
  }

  private delegate(): void {
    const paidFor = Math.max(this.backlog / BACKLOG_PER_WORKER, this.expectedFiles / FILES_PER_WORKER);
    const worthwhile = Math.min(Math.floor(paidFor), availableParallelism() - 1, MAX_WORKERS);
    const wanted = Math.max(worthwhile, ParserPool.mainThreadCrashed && this.queue.length > 0 ? 1 : 0);
    while (this.canStartWorkers && this.helpers.size < wanted) this.startWorker();
    const takesAll = ParserPool.mainThreadCrashed || this.expectedFiles > 0;
    for (const helper of this.helpers) {
      let stock = helper.jobs.reduce((sum, job) => sum + job.text.length, 0);
      // The last files are shared out, not stocked.
      const hasRoom = () => stock < WORKER_STOCK.characters && helper.jobs.length < WORKER_STOCK.files;
      while (helper.ready && hasRoom() && (takesAll || stock < this.backlog / 2)) {
        if (this.queue.length === 1 && !takesAll) break;
        const job = this.take();
        if (!job) break;
        helper.jobs.push(job);
        stock += job.text.length;
        helper.thread.postMessage(requestFor(job));
      }
      if (helper.jobs.length > 0 || this.queue.length > 0) helper.thread.ref();
      else if (!takesAll && helper.ready && (this.files <= FEW_FILES || this.files > MANY_FILES))
        void this.retire(helper);
      else helper.thread.unref();
    }
  }

  private startWorker(): void {
    try {
      const resourceLimits = this.expectedFiles > 0 ? INDEX_WORKER_MEMORY : WORKER_MEMORY;
      const thread = new Worker(this.workerFile, {
        execArgv: [],
        resourceLimits,
        workerData: { ownsProcess: ownsProcess() },
      });
      const helper: Helper = { thread, ready: false, jobs: [], used: false };
      this.helpers.add(helper);
      thread.on("message", (reply: WorkerMessage) => this.receive(helper, reply));
      thread.on("error", (error) => this.lose(helper, String(error)));
      thread.on("exit", () => this.lose(helper, "the worker thread exited"));
      thread.unref();
    } catch {
      this.canStartWorkers = false;
    }
  }

  private receive(helper: Helper, reply: WorkerMessage): void {
    if (!this.helpers.has(helper)) return;
    if ("ready" in reply) helper.ready = true;
    else if ("facts" in reply) helper.jobs.shift()?.resolve(reply);
    else if ("crash" in reply) this.lose(helper, reply.crash);
    else helper.jobs.shift()?.reject(reply.fault);
    helper.used ||= !("ready" in reply);
    this.delegate();
  }

  /** Only a crash in a fresh worker is blamed on the file, so the outcome never depends on what ran before it. */
  private lose(helper: Helper, reason: string): void {
    if (!this.helpers.has(helper)) return;
    if (!helper.ready) this.canStartWorkers = false;
    const culprit = helper.used ? undefined : helper.jobs.shift();
    if (culprit) this.giveUp(culprit, reason);
    void this.retire(helper);
  }

  private async retire(helper: Helper): Promise<void> {
    this.helpers.delete(helper);
    const waiting = this.queue;
    this.queue = [];
    this.backlog = 0;
    this.enqueue([...helper.jobs.splice(0), ...waiting]);
    await helper.thread.terminate();
  }

  private giveUp(job: Job, reason: string): void {
    this.crashes.push(reason);
    job.resolve(undefined);
  }
}

function requestFor({ language, text, derivation, deflate }: Job): ParseRequest {
  return { dialect: dialectOf(language), text, derivation: derivation?.name, deflate };
}
