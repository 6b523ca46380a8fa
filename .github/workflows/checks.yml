# The checks of .ci/run, but for those that need the folder of public benchmarks.
name: checks

on:
  push:
  pull_request:

permissions:
  contents: read

env:
  OPT_OUT_TRACKING: 'true'

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    env:
      # Ubuntu's chromium is a snap, which cannot read the tests' folders. The runner has Chrome.
      CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - run: .ci/tools
      - run: .ci/lint
      - run: .ci/newcomer
      - run: mvn -B -Pexternal -Dgatesmith.bench=none test
      - run: .ci/install
      - run: .ci/package
      - run: .ci/commands docs/*.md
      - run: .ci/abc9
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/recent-yosys
      - if: matrix.java == 17
        uses: actions/upload-artifact@v4
        with:
          name: package
          path: |
            dist/target/*.tar.gz
            !dist/target/*-full.tar.gz

  windows:
    needs: linux
    runs-on: windows-latest
    timeout-minutes: 10
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: package
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-package: jre
          java-version: 17
      - shell: cmd
        run: |
          mkdir "a folder"
          for %%A in (*.tar.gz) do tar -xzf %%A -C "a folder" --strip-components=1
          call "a folder\bin\gatesmith.cmd" optimize "a folder\examples\alu.v" -o alu.aig --time 5 || exit /b
          call "a folder\bin\gatesmith.cmd" cec "a folder\examples\alu.v" alu.aig
