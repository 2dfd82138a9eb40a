//! The `hyperapart` binary.

use std::process::ExitCode;

/// Exact arithmetic makes many small allocations, and on several threads the system's allocator lags.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    hyperapart_cli::main(std::env::args_os()).into()
}
