# Tests and packs baowen on each platform. A tag such as v0.1.0 also publishes the archives.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The C runtime is linked in, because a school laptop may lack the Visual C++ one.
          - { os: windows-latest, rustflags: "-C target-feature=+crt-static" }
          - { os: macos-latest }
          - { os: macos-15-intel }
          # The oldest runner, so that the binary starts on older distributions too.
          - { os: ubuntu-22.04 }
    runs-on: ${{ matrix.os }}
    env:
      RUSTFLAGS: ${{ matrix.rustflags }}
    steps:
      - uses: actions/checkout@v4
        with:
          # The interface is checked against earlier releases.
          fetch-depth: 0
      - run: rustup update stable --no-self-update
      - run: cargo test --workspace --locked
      - run: .ci/release
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: target/dist/*.zip

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./*.zip --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
