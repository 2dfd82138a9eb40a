// The browser's parts of `cargo xtask bench` assert no time. They exchange files with it in one folder.

import { writeFileSync } from "node:fs";
import path from "node:path";

export const FOLDER = process.env.HYPERAPART_BENCH ?? "";

export function report(name: string, figures: unknown): void {
  writeFileSync(path.join(FOLDER, `${name}.json`), JSON.stringify(figures));
}
