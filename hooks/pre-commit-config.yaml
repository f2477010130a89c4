# Run `authority init` once in each clone: it installs this hook, and makes `git authority` work
# where `authority` is not on PATH, as in a desktop Git client.
default_install_hook_types: [pre-commit, pre-merge-commit]
repos:
  - repo: local
    hooks:
      - id: authority-check
        name: authority check
        entry: git authority check --staged
        language: system
        stages: [pre-commit, pre-merge-commit]
        # pre-commit would skip a commit that only deletes, and split a long list of files.
        always_run: true
        pass_filenames: false
        # Warnings are shown though the hook passes.
        verbose: true
