//! The page's web worker.

fn main() {
    hyperapart_wasm::worker::listen();
}
