import { parentPort } from "node:worker_threads";
import { serveTasks } from "./store/serve-tasks.js";
import { factsTask } from "./store/task.js";

if (parentPort) serveTasks(parentPort, [factsTask]);
