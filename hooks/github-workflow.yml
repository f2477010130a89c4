# Checks each pull request as it would be once merged; builds and publishes the main branch.
name: Authority file

on:
  pull_request:
  merge_group:
  push:
    branches: [main, master]
  workflow_dispatch:

env:
  # Where pip gets authority-file: git+https://HOST/PROJECT.git@COMMIT, or a path such as
  # ./tools/authority-file. It is not on PyPI. Never put a password or a token here.
  AUTHORITY_FILE_SOURCE: "@source@"

permissions:
  contents: read

# One at a time, so that an older site cannot replace a newer one.
concurrency: ${{ github.workflow }}-${{ github.ref }}

jobs:
  authority:
    runs-on: ubuntu-latest
    env:
      IS_PROPOSAL: ${{ github.event_name == 'pull_request' || github.event_name == 'merge_group' }}
      MAIN_BRANCH: ${{ github.event.repository.default_branch }}
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.pull_request.head.sha }}
          # The check merges with the main branch, and the build dates records by their history.
          fetch-depth: 0
          persist-credentials: false

      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"

      - name: Install authority-file
        id: install
        run: |
          case "$AUTHORITY_FILE_SOURCE" in
            */*) python -m pip install --quiet "$AUTHORITY_FILE_SOURCE" ;;
            *) echo "::error::Set AUTHORITY_FILE_SOURCE in .github/workflows/authority.yml to the Git URL of authority-file."
               exit 1 ;;
          esac

      - name: Check the merged result
        if: env.IS_PROPOSAL == 'true'
        run: authority check --base "origin/${GITHUB_BASE_REF:-$MAIN_BRANCH}" --output github

      - name: Write the summary for the reviewer
        if: ${{ !cancelled() && env.IS_PROPOSAL == 'true' && steps.install.outcome == 'success' }}
        run: |
          authority check --base "origin/${GITHUB_BASE_REF:-$MAIN_BRANCH}" --output markdown \
            >> "$GITHUB_STEP_SUMMARY" || test $? = 1

      - name: Build
        if: env.IS_PROPOSAL == 'false'
        run: authority build --site

      - if: env.IS_PROPOSAL == 'false'
        uses: actions/upload-artifact@v6
        with:
          name: distribution-files
          path: |
            dist/
            !dist/site/

      - if: env.IS_PROPOSAL == 'false'
        uses: actions/upload-pages-artifact@v4
        with:
          path: dist/site

  # Needs Settings, Pages, Source: GitHub Actions. Delete this job to keep the site unpublished.
  pages:
    needs: authority
    if: github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
