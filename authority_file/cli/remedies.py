"""Remedies as command lines."""

from authority_file.remedy import Remedy

_GIT_CHORES = {
    "apply-patch": 'git apply --3way "{0}"',
    "fetch-history": "git fetch --unshallow --tags",
    "fetch-large-files": "git lfs pull",
    "fetch-refs": "git fetch --tags",
    "finish-or-abort": "git {0} --continue, or git {0} --abort",
    "remove-file": "git rm {0}",
    "return-to": "git switch {0}, then git pull",
    "set-identity": 'git config --global user.name "Your Name", '
    "then git config --global user.email you@example.org",
}


def command_line(remedy: Remedy) -> str:
    if remedy.action in _GIT_CHORES:
        return _GIT_CHORES[remedy.action].format(*remedy.arguments)
    words = ["authority", remedy.action] if remedy.action else []
    words += map(_quoted, remedy.arguments)
    for name, value in remedy.options:
        words.append("--" + name.replace("_", "-"))
        if value:
            words.append(_quoted(value))
    return " ".join(words)


def with_remedy(message: str, remedy: Remedy | None, between: str = "\n  ") -> str:
    if remedy is None:
        return message
    label = "Command" if remedy.action else "Option"
    return f"{message}{between}{label}: {command_line(remedy)}"


def _quoted(word: str) -> str:
    return f'"{word}"' if " " in word else word
