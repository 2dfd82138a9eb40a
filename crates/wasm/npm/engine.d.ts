// wasm-bindgen writes this module, from src/bin/library.rs.

export default function init(options: { module_or_path: URL | Uint8Array }): Promise<unknown>;
export function call(json: string): string;
