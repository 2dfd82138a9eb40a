# On a tag such as v1.2.3, builds the command, the wheels, the sdist, the npm package and the site, and
# attaches them to a draft release. Nothing is uploaded to a registry.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/test.yml

  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x86_64, runner: ubuntu-22.04 }
          - { platform: linux-aarch64, runner: ubuntu-22.04-arm }
          - { platform: macos-aarch64, runner: macos-15 }
          - { platform: macos-x86_64, runner: macos-15-intel }
          - { platform: windows-x86_64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    env:
      NAME: hyperapart-${{ github.ref_name }}-${{ matrix.platform }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Build and try the command
        run: |
          cargo build --locked --release --package hyperapart-cli
          test "$(target/release/hyperapart --version)" = "hyperapart ${GITHUB_REF_NAME#v}"
          target/release/hyperapart decompose -e '(x + 2y)/(x y (x + y))'
          mkdir "$NAME" shipped
          cp "target/release/hyperapart$([ "$RUNNER_OS" = Windows ] && echo .exe || true)" README.md LICENSE-* "$NAME"
          cargo xtask notices command "$NAME"
          tar -czf "shipped/$NAME.tar.gz" "$NAME"
          cargo xtask notices wheel crates/python/hyperapart
      # On Linux this builds in a manylinux container, so that the wheel suits old systems too.
      - uses: PyO3/maturin-action@v1
        with:
          args: --locked --release --manifest-path crates/python/Cargo.toml --out wheels --target-dir target/wheel
          manylinux: "2_28"
          rust-toolchain: "1.95"
      - name: Test the wheel
        run: |
          python -m pip install wheels/*.whl pytest sympy
          pytest crates/python/tests
          cp wheels/*.whl shipped
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: shipped

  portable:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/set-up
      - run: |
          cargo xtask build
          cargo xtask package
          mkdir shipped
          cp target/npm/*.tgz shipped
          tar -czf "shipped/hyperapart-$GITHUB_REF_NAME-site.tar.gz" -C dist .
          cargo xtask notices wheel crates/python/hyperapart
          pipx run maturin sdist --manifest-path crates/python/Cargo.toml --out shipped
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: shipped

  draft:
    needs: [test, native, portable]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: |
          sha256sum -- * > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
