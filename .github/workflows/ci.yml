# Each job calls a script that contributors can run too. This file passes actionlint, but has not run on GitHub yet.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  CARGO_INCREMENTAL: 0

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: stable, rust: stable, script: scripts/test }
          - { name: platforms, rust: stable, script: scripts/test-platforms }
          - { name: release, rust: stable, script: scripts/check-release }
          - { name: Rust 1.87, rust: "1.87", script: scripts/test-quick }
          # The recorded error messages are compared only on the compiler that wrote them.
          - { name: error messages, rust: "1.95", script: cargo test --package vertex-layout-compile-tests }
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
      # Ubuntu's Chromium is a snap, so use the browser that the runner already has.
      CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
        with:
          # scripts/check-release compares the API with an earlier commit.
          fetch-depth: 0
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - if: matrix.name == 'release'
        run: cargo install --locked cargo-deny cargo-semver-checks
      - run: ${{ matrix.script }}
