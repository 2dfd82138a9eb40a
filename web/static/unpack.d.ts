// wasm-bindgen writes this module, from crates/unpack.

export default function init(options: { module_or_path: Promise<WebAssembly.Module> }): Promise<unknown>;
export function unpack(packed: Uint8Array): Uint8Array<ArrayBuffer> | undefined;
