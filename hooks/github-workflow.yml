# Checks each pull request as it would be once merged; builds and publishes the main branch.
name: Authority file

on:
  pull_request:
  merge_group:
  push:
    branches: [main, master]
  workflow_dispatch:
  # For the job `update`, which is off until you turn it on.
  schedule:
    - cron: "23 6 * * 1"

env:
  # Where pip gets authority-file: git+https://HOST/PROJECT.git@COMMIT, or a path such as
  # ./tools/authority-file. It is not on PyPI. Never put a password or a token here.
  AUTHORITY_FILE_SOURCE: "@source@"
  # The largest site that GitHub Pages takes.
  PAGES_MEGABYTES: "1000"

permissions:
  contents: read

# One at a time, so that an older site cannot replace a newer one.
concurrency: ${{ github.workflow }}-${{ github.ref }}-${{ github.event_name == 'schedule' }}

jobs:
  authority:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-latest
    outputs:
      site-fits: ${{ steps.site.outputs.fits }}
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

      - name: Measure the site
        id: site
        if: env.IS_PROPOSAL == 'false'
        run: |
          megabytes=$(du --summarize --apparent-size --block-size=MB dist/site | tr -dc 0-9)
          if [ "$megabytes" -le "$PAGES_MEGABYTES" ]; then
            echo "fits=true" >> "$GITHUB_OUTPUT"
          else
            echo "::warning::The site was not published: it has $megabytes MB, and Pages takes $PAGES_MEGABYTES."
          fi

      - if: steps.site.outputs.fits == 'true'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist/site

  # Publishes the site once Settings, Pages, Source is "GitHub Actions".
  pages:
    needs: authority
    if: github.ref_name == github.event.repository.default_branch && needs.authority.outputs.site-fits == 'true'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - name: See whether Pages is turned on
        id: pages
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if answer=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .build_type 2>&1); then
            echo "source=$answer" >> "$GITHUB_OUTPUT"
          elif [[ $answer != *"HTTP 404"* ]]; then
            echo "::error::GitHub would not say whether Pages is on: $answer"
            exit 1
          fi
          if [ "$answer" != workflow ]; then
            echo "::notice::To publish the site, set Settings, Pages, Source to GitHub Actions."
          fi

      - id: deploy
        if: steps.pages.outputs.source == 'workflow'
        uses: actions/deploy-pages@v5

  # Proposes LC's changes to the records held, once the repository's variable AUTHORITY_UPDATE is
  # "on". GitHub checks the pull request only if the secret AUTHORITY_UPDATE_TOKEN has opened it.
  update:
    if: vars.AUTHORITY_UPDATE == 'on' && (github.event_name == 'schedule' || github.event_name == 'workflow_dispatch')
    runs-on: ubuntu-latest
    concurrency: authority-update
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.repository.default_branch }}
          # A shallow clone cannot tell the library's changes from LC's.
          fetch-depth: 0
          token: ${{ secrets.AUTHORITY_UPDATE_TOKEN || github.token }}

      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"

      - name: Install authority-file
        run: |
          case "$AUTHORITY_FILE_SOURCE" in
            */*) python -m pip install --quiet "$AUTHORITY_FILE_SOURCE" ;;
            *) echo "::error::Set AUTHORITY_FILE_SOURCE in .github/workflows/authority.yml to the Git URL of authority-file."
               exit 1 ;;
          esac

      - name: Propose LC's changes
        run: |
          git config user.name "Weekly update"
          git config user.email "authority-update@users.noreply.github.com"
          authority update --propose --accept

      # Also after LC has failed: what came before that has been proposed.
      - name: Open the pull request
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ secrets.AUTHORITY_UPDATE_TOKEN || github.token }}
        run: |
          branch=$(git branch --show-current)
          if [[ $branch == propose/* ]] && git rev-parse --quiet --verify "origin/$branch" &&
            [ -z "$(gh pr list --head "$branch" --json number --jq '.[].number')" ]; then
            gh pr create --head "$branch" --fill
          fi
