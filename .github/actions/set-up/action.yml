name: Set up
description: Rust, and the cache of the tools that `cargo xtask` installs

runs:
  using: composite
  steps:
    - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      shell: bash
    - uses: actions/cache@v4
      with:
        path: ~/.cache/hyperapart
        key: tools-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('crates/xtask/src/tools/*', 'tests/programs/programs.json') }}
