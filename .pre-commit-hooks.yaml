- id: authority-check
  name: authority check
  description: Check the staged changes to a MARC 21 authority file.
  entry: authority check --staged
  language: python
  minimum_pre_commit_version: "3.2.0"
  stages: [pre-commit, pre-merge-commit]
  always_run: true
  pass_filenames: false
  verbose: true
