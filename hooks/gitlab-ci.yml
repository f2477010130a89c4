# Checks each merge request as it would be once merged; builds and publishes the main branch.
variables:
  # Where pip gets authority-file: git+https://HOST/PROJECT.git@COMMIT, or a path such as
  # ./tools/authority-file. It is not on PyPI. Never put a password or a token here.
  AUTHORITY_FILE_SOURCE: "@source@"
  # The check merges with the main branch, and the build dates records by their history.
  GIT_DEPTH: "0"
  # The most files and folders that GitLab Pages takes. Your own GitLab may allow more.
  PAGES_ENTRIES: "200000"

default:
  image: python:3.12

.installed:
  before_script:
    - |
      case "$AUTHORITY_FILE_SOURCE" in
        */*) python -m pip install --quiet "$AUTHORITY_FILE_SOURCE" ;;
        *) echo "Set AUTHORITY_FILE_SOURCE in .gitlab-ci.yml to the Git URL of authority-file."
           exit 1 ;;
      esac

check:
  extends: .installed
  stage: test
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - target="$CI_MERGE_REQUEST_TARGET_BRANCH_NAME"
    - git fetch --quiet origin "+refs/heads/$target:refs/remotes/origin/$target"
    - authority check --base "origin/$target" --output gitlab > code-quality.json || test $? = 1
    - authority check --base "origin/$target" --output markdown > summary.md || test $? = 1
    - authority check --base "origin/$target"
  artifacts:
    when: always
    expose_as: Summary for the reviewer
    paths: [summary.md]
    reports:
      codequality: code-quality.json

# The Code Quality widget shows a merge request's findings only if its target has a report too.
empty-report:
  stage: test
  needs: []
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    GIT_STRATEGY: none
  script:
    - echo "[]" > code-quality.json
  artifacts:
    expire_in: never
    reports:
      codequality: code-quality.json

build:
  extends: .installed
  stage: build
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - authority build --site
  artifacts:
    paths: [dist/]

# Proposes LC's changes to the records held. To turn it on, add a weekly pipeline schedule, and a
# masked variable AUTHORITY_UPDATE_TOKEN with an access token that may write to the repository.
update:
  extends: .installed
  stage: test
  needs: []
  resource_group: authority-update
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule" && $AUTHORITY_UPDATE_TOKEN
  variables:
    # No branch of an earlier run must be left in it.
    GIT_STRATEGY: clone
  script:
    - git config user.name "Weekly update"
    - git config user.email "authority-update@noreply.$CI_SERVER_HOST"
    - git remote set-url origin "$CI_PROJECT_URL.git"
    # The empty helper sets aside the runner's own, whose token cannot push.
    - git config --replace-all credential.helper ""
    - git config --add credential.helper '!f() { echo username=update; echo "password=$AUTHORITY_UPDATE_TOKEN"; }; f'
    - git fetch --quiet origin "+refs/heads/*:refs/remotes/origin/*"
    - git checkout --quiet -B "$CI_DEFAULT_BRANCH" "origin/$CI_DEFAULT_BRANCH"
    - authority update --propose --accept

# Delete this job to keep the site unpublished.
pages:
  stage: deploy
  needs: [build]
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    GIT_STRATEGY: none
  script:
    - entries=$(find dist/site | wc -l)
    - |
      if [ "$entries" -gt "$PAGES_ENTRIES" ]; then
        echo "The site was not published: it has $entries files and folders, and Pages takes $PAGES_ENTRIES."
        exit 3
      fi
    - rm -rf public
    - mv dist/site public
  allow_failure:
    exit_codes: 3
  artifacts:
    paths: [public]
