// A static host for the tests, on loopback, which serves its files under a sub-path.

import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "../..");
const PREFIX = "/lectures/pfd/";
const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export type Files = Map<string, Buffer>;

export interface Site {
  url: string;
  /** What is served, by path. A test may replace it. */
  files: Files;
  /** Where a path is redirected to, if anywhere. A test may replace it. */
  redirect: (name: string) => { status: number; location: string } | undefined;
  close(): Promise<void>;
}

export function readFolder(folder: string): Files {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => path.join(entry.parentPath, entry.name));
  return new Map(paths.map((file) => [path.relative(folder, file).replaceAll(path.sep, "/"), readFileSync(file)]));
}

export async function serve(files: Files): Promise<Site> {
  const server = createServer((request, response) => {
    const [address = ""] = (request.url ?? "").split("?");
    const redirect = site.redirect(address.slice(PREFIX.length));
    if (redirect) return response.writeHead(redirect.status, { Location: redirect.location }).end();
    const name = (address.endsWith("/") ? `${address}index.html` : address).slice(PREFIX.length);
    const file = address.startsWith(PREFIX) ? site.files.get(name) : undefined;
    response.writeHead(file ? 200 : 404, {
      "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream",
      "Cache-Control": "no-store",
    });
    response.end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site: Site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}`,
    files,
    redirect: () => undefined,
    async close() {
      if (!server.listening) return;
      server.close();
      server.closeAllConnections();
      await once(server, "close");
    },
  };
  return site;
}
