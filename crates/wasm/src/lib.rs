//! WebAssembly bindings and the web worker.
