/** wasm-bindgen writes this module. The call loads its wasm and runs `main`. */
export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
