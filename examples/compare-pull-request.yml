# Compares a pull request with its base, and puts the result in the job summary.
# Copy it to .github/workflows/ in a repository that has lav-rpq among its packages, and set CONFIG.
name: Timings

on: pull_request

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  compare:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      CONFIG: bench.yaml # your workload and methods
    steps:
      # This checks out the merge of the pull request into its base. The base is its first parent.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      # A regression fails the job. With --strict an inconclusive result does too.
      # If your method must be compiled, add --build with the command, such as --build make.
      - name: Compare with the base
        shell: bash # which sets pipefail, so that tee does not hide the exit code
        run: >-
          npx --no -- lav-rpq compare --against 'HEAD^1' --config "$CONFIG"
          --format markdown --out "$RUNNER_TEMP/runs" | tee -a "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: runs
          path: ${{ runner.temp }}/runs
