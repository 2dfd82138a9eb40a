// wasm-bindgen writes this module, from src/bin/library.rs.

export default function init(options: { module_or_path: string | URL | BufferSource | WebAssembly.Module }): Promise<unknown>;
export function call(json: string, onProgress?: (json: string) => void): string;
