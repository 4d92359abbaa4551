name: Windows
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: windows-latest
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: npm ci
      - run: npm run pack:dotnet
      - run: bash scripts/test-tool.sh dist/nuget
      # The other tests need POSIX: signals, modes, pipes, a shell, or paths that start at `/`.
      - run: npm test -- test/windows test/cases test/syntax test/report/sarif test/report/patch-in-repository
