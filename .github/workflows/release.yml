# From a tag such as v0.1.0: builds the download for each system, starts it once there, and drafts a release with them.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 40
    env:
      GRAPH: resources/examples/04-petersen.wimp
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: The tag is the project's version
        shell: bash
        run: grep -q "^version = \"${GITHUB_REF_NAME#v}\"" pyproject.toml

      - if: runner.os == 'Linux'
        run: scripts/try-bundle linux

      - if: runner.os == 'Windows'
        run: scripts\bundle.cmd windows
        shell: cmd
      - if: runner.os == 'Windows'
        name: Install, solve, open the window, uninstall
        shell: pwsh
        run: |
          Start-Process -Wait (Get-Item dist\Wimp-*-setup.exe) -ArgumentList /S
          $folder = "$env:LOCALAPPDATA\Programs\Wimp"
          & "$folder\bin\wimp.exe" solve $env:GRAPH
          if ($LASTEXITCODE) { throw "solve failed" }
          $editor = Start-Process -PassThru "$folder\Wimp.exe" -ArgumentList $env:GRAPH
          Start-Sleep 15
          $editor.Refresh()
          if ($editor.MainWindowTitle -notmatch "petersen") { throw "no window came" }
          $editor.CloseMainWindow()
          $editor.WaitForExit(30000)
          Start-Sleep 5
          Start-Process -Wait "$folder\Uninstall Wimp.exe" -ArgumentList /S
          if (Test-Path $folder) { throw "the uninstaller left files" }

      - if: runner.os == 'macOS'
        run: scripts/bundle macos
      - if: runner.os == 'macOS'
        name: Mount, solve, open the window
        run: |
          hdiutil attach dist/Wimp-*.dmg -mountpoint /Volumes/Wimp
          /Volumes/Wimp/Wimp.app/Contents/MacOS/wimp solve "$GRAPH"
          open -a /Volumes/Wimp/Wimp.app "$GRAPH"
          sleep 15
          pkill -f "Wimp.app/Contents/MacOS/python.* -m wimp_gui"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: dist/Wimp-*
          if-no-files-found: error

  release:
    needs: bundle
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY" --title "Wimp ${GITHUB_REF_NAME#v}" --notes ""
        env:
          GH_TOKEN: ${{ github.token }}
