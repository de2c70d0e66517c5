name: Attach static binaries to a release
on:
  release:
    types: [published]
permissions:
  contents: write
jobs:
  attach:
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable
      - run: .ci/package
      - run: gh release upload "$GITHUB_REF_NAME" target/release-files/*
        env:
          GH_TOKEN: ${{ github.token }}
