name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      matrix:
        node: [20, 22]
    # Debian, because .ci/run installs its browsers.
    container: node:${{ matrix.node }}-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # npm 10 fails to resolve the dependencies of Vite 8 when it installs from a git URL.
      - run: npm install --global npm@11
      - run: .ci/run
