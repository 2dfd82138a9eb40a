// `hyperapart/worker`: the calls in a thread of their own, in a browser or in Node.js.

import * as calls from "./calls.js";
import { HyperapartError } from "./error.js";
import type { Reply, Request } from "./messages.js";
import type * as types from "./types.js";

export { HyperapartError };
export type * from "./types.js";

type Promised<Group> = {
  [Name in keyof Group]: Group[Name] extends (...parameters: infer Parameters) => infer Result
    ? (...parameters: Parameters) => Promise<Result>
    : Promised<Group[Name]>;
};

/** The calls of `hyperapart`, each of which gives a promise. */
export type Calls = Promised<typeof calls>;

export interface Watch {
  /** Stops a call at once, whether it runs or waits. Its promise is rejected with the signal's reason. */
  signal?: AbortSignal;
  /** Hears how far a call is, as it begins and then at most ten times a second. */
  onProgress?: (progress: types.CallProgress) => void;
}

export interface EngineWorker extends Calls {
  /** The same calls, in the same thread, under a watch. */
  with(watch: Watch): Calls;
  /** Ends the thread, and rejects the calls that are not done. A later call starts another. */
  close(): void;
}

interface Job {
  request: Request;
  onProgress: Watch["onProgress"];
  resolve: (result: unknown) => void;
  reject: (reason: unknown) => void;
}

interface Thread {
  postMessage(request: Request): void;
  terminate(): unknown;
  /** In Node.js, these say whether the thread keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

function startThread(onReply: (reply: Reply) => void): Thread {
  const node = typeof Worker === "undefined" ? globalThis.process.getBuiltinModule("node:worker_threads") : undefined;
  if (node) {
    // Held in a variable, the name is left alone by bundlers, which would otherwise copy the file.
    const file = "./thread.js";
    // Flags such as `--input-type` are meant for the main script alone.
    const thread = new node.Worker(new URL(file, import.meta.url), { execArgv: [] });
    return thread.on("message", onReply).on("error", (error) => onReply({ crash: String(error) }));
  }
  // Bundlers look for exactly this form.
  const thread = new Worker(new URL("./thread.js", import.meta.url), { type: "module" });
  thread.onmessage = (event: MessageEvent<Reply>) => onReply(event.data);
  thread.onerror = (event) => onReply({ crash: event.message || "its script did not load" });
  return thread;
}

/** Runs one job at a time. A busy thread cannot hear a message, so to stop a job its thread is ended. */
class Queue {
  private thread: Thread | undefined;
  private running: Job | undefined;
  private waiting: Job[] = [];

  add(request: Request, { signal, onProgress }: Watch): Promise<unknown> {
    let abort = () => {};
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      // The copy is safe from later changes, and refuses now what could not be sent later.
      const job = { request: structuredClone(request), onProgress, resolve, reject };
      abort = () => this.withdraw(job, signal?.reason);
      signal?.addEventListener("abort", abort);
      this.waiting.push(job);
      this.advance();
    }).finally(() => signal?.removeEventListener("abort", abort));
  }

  close(): void {
    const reason = new HyperapartError({ class: "stopped", message: "the worker was closed", hint: null, span: null });
    for (const job of [this.running, ...this.waiting.splice(0)]) job?.reject(reason);
    this.endThread();
  }

  private withdraw(job: Job, reason: unknown): void {
    job.reject(reason);
    this.waiting = this.waiting.filter((other) => other !== job);
    if (job === this.running) this.endThread();
    this.advance();
  }

  private endThread(): void {
    this.thread?.terminate();
    this.thread = this.running = undefined;
  }

  private advance(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return this.thread?.unref?.();
    try {
      const thread: Thread = (this.thread ??= startThread((reply) => thread === this.thread && this.receive(reply)));
      thread.ref?.();
      thread.postMessage(this.running.request);
    } catch (reason) {
      this.withdraw(this.running, reason);
    }
  }

  private receive(reply: Reply): void {
    const job = this.running;
    if ("progress" in reply) return job?.onProgress?.(reply.progress);
    this.running = undefined;
    if ("result" in reply) {
      job?.resolve(reply.result);
    } else if ("failure" in reply) {
      job?.reject(new HyperapartError(reply.failure));
    } else {
      this.endThread();
      job?.reject(new HyperapartError({ class: "internal", message: `the engine stopped: ${reply.crash}`, hint: null, span: null }));
    }
    this.advance();
  }
}

function promised(group: object, path: string[], run: (request: Request) => Promise<unknown>): object {
  const member = ([name, value]: [string, object]): [string, object] => [
    name,
    typeof value === "function"
      ? (...parameters: unknown[]) => run({ path: [...path, name], parameters })
      : promised(value, [...path, name], run),
  ];
  return Object.fromEntries(Object.entries(group).map(member));
}

/** An engine in a thread that starts with the first call. Calls are answered one after another. */
export function createWorker(): EngineWorker {
  const queue = new Queue();
  const under = (watch: Watch) => promised(calls, [], (request) => queue.add(request, watch)) as Calls;
  return { ...under({}), with: under, close: () => queue.close() };
}
