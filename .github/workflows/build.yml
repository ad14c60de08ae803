name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: bash .ci/run

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # With this set, a missing Electron binary fails the smoke test instead of skipping it.
      REQUIRE_ELECTRON: '1'
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - run: node node_modules/electron/install.js
      - name: Smoke test in Electron
        if: runner.os != 'Linux'
        run: npx vitest run test/e2e/electron.test.ts
      - name: Smoke test in Electron, on a virtual display
        if: runner.os == 'Linux'
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum npx vitest run test/e2e/electron.test.ts
      - run: npm run dist -- -c.extraMetadata.homepage=${{ github.server_url }}/${{ github.repository }}
        shell: bash
      - name: Install the package, and run its self-test
        if: runner.os == 'Windows'
        timeout-minutes: 15
        run: |
          Start-Process (Get-Item dist/*-setup.exe).FullName -ArgumentList /S -Wait
          $program = (Get-Item "$env:LOCALAPPDATA/Programs/*/Agrivol.exe").FullName
          $test = Start-Process $program -ArgumentList --self-test=self-test.txt -Wait -PassThru
          Get-Content self-test.txt
          exit $test.ExitCode
      - name: Open the disk image, and run its self-test
        if: runner.os == 'macOS'
        timeout-minutes: 15
        run: |
          hdiutil attach dist/*-arm64.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          trap 'cat self-test.txt' EXIT
          "$RUNNER_TEMP/image/Agrivol.app/Contents/MacOS/Agrivol" --self-test=self-test.txt
      - name: Run the self-tests of the deb and the AppImage, under Ubuntu's own sandbox rules
        if: runner.os == 'Linux'
        timeout-minutes: 15
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=1
          sudo apt-get update
          sudo apt-get install --yes ./dist/*.deb
          trap 'cat self-test-*.txt' EXIT
          xvfb-run --auto-servernum /opt/Agrivol/agrivol --self-test="$PWD/self-test-deb.txt"
          xvfb-run --auto-servernum dist/*.AppImage --self-test="$PWD/self-test-appimage.txt"
      - uses: actions/upload-artifact@v4
        with:
          name: agrivol-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
