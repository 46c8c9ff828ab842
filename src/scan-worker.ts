import { parentPort } from "node:worker_threads";
import { type ScanJob, scanShare } from "./git/disk-scan.js";

parentPort?.on("message", (job: ScanJob) => parentPort?.postMessage(scanShare(job)));
