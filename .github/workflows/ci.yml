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
    # Debian, because .ci/run installs Chromium with apt, and Ubuntu has it only as a snap.
    container:
      image: buildpack-deps:bookworm-scm
      # Reaps the simulators that tests kill.
      options: --init
    timeout-minutes: 45
    env:
      LANG: C.UTF-8
    steps:
      - uses: actions/checkout@v4
        with:
          # The API is compared with that of an earlier commit.
          fetch-depth: 0
      - uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
          restore-keys: maven-
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
