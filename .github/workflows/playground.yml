name: Publish the playground
on:
  push:
    branches: [main]
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable && rustup target add wasm32-unknown-unknown
      - run: src/playground/build.sh
      - uses: actions/upload-pages-artifact@v4
        with:
          path: target/site
      - uses: actions/deploy-pages@v4
