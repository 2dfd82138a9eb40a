// What runs inside the worker of worker.ts.

import * as calls from "./calls.js";
import { HyperapartError } from "./error.js";
import { start, watch } from "./instance.js";
import type { Reply, Request } from "./messages.js";

const port = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? globalThis;
const send = (reply: Reply) => port.postMessage(reply);

async function answer({ path, parameters }: Request): Promise<Reply> {
  try {
    await start();
    const call = path.reduce<unknown>((group, name) => (group as Record<string, unknown>)[name], calls);
    return { result: (call as (...parameters: unknown[]) => unknown)(...parameters) };
  } catch (thrown) {
    if (!(thrown instanceof HyperapartError)) return { crash: String(thrown) };
    return { failure: { class: thrown.kind, message: thrown.message, hint: thrown.hint, span: thrown.span } };
  }
}

watch((progress) => send({ progress }));
port.addEventListener("message", (event: Event) => void answer((event as MessageEvent<Request>).data).then(send));
