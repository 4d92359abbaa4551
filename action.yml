name: namesake
description: Find C# name collisions, or names whose meaning a pull request changed, and annotate them
inputs:
  command:
    description: check, verify, or a command that writes together with --check
    default: check
  baseline:
    description: A git revision or a snapshot to compare with. A revision must have been fetched.
  arguments:
    description: More paths and flags, separated by spaces or line breaks
  working-directory:
    description: Where to run. GitHub places annotations only if this is the top of the repository.
    default: .
runs:
  using: composite
  steps:
    # Under NODE_ENV=production, npm would leave out the tools that build.
    - name: Build namesake
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        npm run build
    - name: Run namesake
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs come by the environment, so that no branch name is ever read as shell code.
      env:
        WORDS: ${{ inputs.command }} ${{ inputs.arguments }}
        BASELINE: ${{ inputs.baseline }}
      run: |
        set -f
        node "$GITHUB_ACTION_PATH/bin/namesake.js" $WORDS ${BASELINE:+"--baseline=$BASELINE"} --format github
