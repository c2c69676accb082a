# A tag such as v0.2.0 makes a draft release. Run by hand, it only builds and tests.
name: Release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  PYTHON: python
  # Without this the command needs Visual C++'s runtime, which Windows does not come with.
  CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static

jobs:
  platform:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        # Each is built where it runs, so that each can be tested.
        include:
          - { runner: ubuntu-latest, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.x"
      - run: rustup update stable --no-self-update && rustup default stable
      - run: .ci/notices
      - name: Test
        run: cargo test --locked --no-fail-fast
      # The rest runs after a failed test too, so that one run shows all that is wrong.
      - name: Build the wheel
        id: wheel
        if: ${{ !cancelled() }}
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2014"
          args: --release --locked --out wheels
      - name: Make the archive, and build a site with each package
        id: packages
        if: ${{ !cancelled() && steps.wheel.outcome == 'success' }}
        env:
          TARGET: ${{ matrix.target }}
        run: |
          mkdir dist
          cp wheels/*.whl dist
          .ci/archive dist/*.whl "$TARGET" dist
          .ci/check-package dist/*
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() && steps.packages.outcome == 'success' }}
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  source:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.x"
      - run: rustup update stable --no-self-update && rustup default stable
      - name: Make the source distribution, and a wheel from it alone
        run: |
          python -m pip install --only-binary :all: --requirement .ci/requirements.txt
          .ci/notices
          maturin sdist --out dist
          python -m pip wheel --wheel-dir rebuilt dist/*.tar.gz
          .ci/check-package rebuilt/*.whl
      - uses: actions/upload-artifact@v7
        with:
          name: source
          path: dist
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [platform, source]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release
        working-directory: dist
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
        run: |
          if [[ ! -f statebook-${TAG#v}.tar.gz ]]; then
            echo "::error::The tag $TAG is not the version in Cargo.toml."
            exit 1
          fi
          sha256sum -- statebook-* > SHA256SUMS
          gh release create "$TAG" ./* --draft --verify-tag --title "statebook ${TAG#v}" --notes ""
