# This workflow has not been run: it was written before the project had a host. `.ci/run` itself runs on Debian 12.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    # `.ci/run` installs what it lacks, which needs Debian and root.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # `.ci/api` needs the last release, which is in the history.
          fetch-depth: 0
      # The checkout belongs to another user than root, and `.ci/package` clones it.
      - run: git config --global --add safe.directory '*'
      - run: rustup component add clippy rustfmt
      - run: rustup target add thumbv7em-none-eabi wasm32-unknown-unknown
      - run: bash .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    container: rust:1.88-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: cargo build --locked --all-features --package nfa2regex --package nfa2regex-cli
