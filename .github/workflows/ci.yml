# The checks of .ci/run. Suites that need the published test data are skipped: see CONTRIBUTING.md.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    # The tests compare rtpol with Debian 12's versions of its peers.
    container: node:${{ matrix.node }}-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: .ci/install-peers
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
