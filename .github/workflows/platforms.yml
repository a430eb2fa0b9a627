# The README's commands, on a fresh clone with only the SDK. .ci/run does the rest, on Debian with the third-party data.
name: Platforms

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest] # macos-latest is Arm
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet run -c Release --project src/Linz.Geodesy.Cli -- transform docs/samples/survey.csv --from ITRF2000 --to NZTM2000 --model builtin
      - run: dotnet test -c Release
