// The only way for a browser test to call an outside program. tests/programs/programs.json lists them all,
// and `cargo xtask test` installs what it lists. ESLint forbids `node:child_process` elsewhere.

// eslint-disable-next-line no-restricted-imports
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

import { test } from "@playwright/test";

interface Entry {
  variable?: string;
  elsewhere?: string[];
}

const LIST = JSON.parse(readFileSync(path.join(import.meta.dirname, "../programs/programs.json"), "utf8")) as Record<string, Entry>;
const IS_WINDOWS = process.platform === "win32";

/** The files that a name on `PATH`, or a path that may start with `$VARIABLE`, can mean. */
function candidates(place: string): string[] {
  if (place.includes("/")) return [place.replace(/^\$([^/]+)/, (whole, name: string) => process.env[name] ?? whole)];
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  return folders.flatMap((folder) => (IS_WINDOWS ? [".exe", ".cmd"] : [""]).map((ending) => path.join(folder, place + ending)));
}

export function find(name: string): string | undefined {
  const entry = LIST[name];
  if (entry === undefined) throw new Error(`add ${name} to tests/programs/programs.json`);
  return process.env[entry.variable ?? ""] ?? [name, ...(entry.elsewhere ?? [])].flatMap(candidates).find(existsSync);
}

/** The path of a listed program. If it is missing, the running test is skipped. */
export function required(name: string): string {
  const found = find(name);
  if (found === undefined && process.env.HYPERAPART_SKIP_NONE !== undefined) throw new Error(`${name} is missing`);
  test.skip(found === undefined, `${name} is missing`);
  return found ?? "";
}

/** What a listed program prints when it runs in `folder`. */
export function run(name: string, parameters: string[], folder: string): string {
  const program = required(name);
  const shell = program.endsWith(".cmd");
  return execFileSync(shell ? `"${program}"` : program, parameters, { cwd: folder, encoding: "utf8", shell });
}
