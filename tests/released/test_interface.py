"""What a program written against a released version may rely on. Additions pass; nothing may go.

interface.json is what the functions below found in that version. At a release, write it again with
`python tests/released/test_interface.py`, with tests/ on PYTHONPATH.
"""

import inspect
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import click
import pytest

from authority_file import api, checks, testing
from authority_file.cli.group import authority
from support import Library

PINNED = Path(__file__).with_name("interface.json")
RECORDS = """
150 ## $a Cats
450 ## $a Felis catus

150 ## $a Kittens
550 ## $w g $a Cats
550 ## $a Puppies

100 1# $a Lloyd George, David, $d 1863-1945

150 ## $a Mice
035 ## $a BNA
690 ## $a NACO UPDATE REQUESTED
"""
CATALOG = r"""=LDR  00000nam a2200000 a 4500
=001  b1
=650  \0$aFelis catus.
=650  \0$aRats$zOhio.
"""
REPORTS = "new-headings unestablished variants-in-use unused naco-requests unverified subdivisions"
RUNNER_ONLY = {"database", "reads", "load", "hold", "prefetch", "forget", "packed_records"}


def commands(command=authority, name="authority"):
    """Each command's flags and their choices, and how many arguments it takes."""
    found = {name: []}
    for parameter in command.params:
        if isinstance(parameter, click.Option):
            takes = "" if parameter.is_flag else " VALUE"
            choices = getattr(parameter.type, "choices", ())
            for flag in [*parameter.opts, *parameter.secondary_opts]:
                found[name] += [flag + takes, *(f"{flag} {choice}" for choice in choices)]
    if isinstance(command, click.Group):
        context = click.Context(command)
        for word in command.list_commands(context):
            found |= commands(command.get_command(context, word), f"{name} {word}")
    return found


def parameters(function):
    """Each parameter with its place and default, and which must be given."""
    found, required = [], []
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind is parameter.VAR_KEYWORD:
            continue
        where = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else place
        if parameter.kind is parameter.VAR_POSITIONAL:
            found.append(f"*{where}")
        elif parameter.default is parameter.empty:
            found.append(f"{parameter.name} {where}")
            required.append(parameter.name)
        else:
            found += [f"{parameter.name} {where}", f"{parameter.name}={parameter.default!r}"]
    most = len(inspect.signature(function).parameters)
    return [*found, *(f"needs at most {n}" for n in range(len(required), most + 1))]


def attributes(value):
    """With a tuple's places, since a program may unpack it."""
    inherited = set(dir(tuple) + dir(Exception)) - set(getattr(value, "_fields", ()))
    names = [name for name in dir(value) if name[0] != "_" and name not in inherited]
    places = [f"[{n}] {name}" for n, name in enumerate(getattr(value, "_fields", ()))]
    return [name for name in names if name not in RUNNER_ONLY] + places


def python_names():
    found = {}
    for module in (api, checks, testing):
        own = [
            n for n, v in vars(module).items() if getattr(v, "__module__", "") == module.__name__
        ]
        names = getattr(module, "__all__", [name for name in own if name[0] != "_"])
        found[module.__name__] = sorted(names)
        for name in names:
            value = getattr(module, name)
            if inspect.isfunction(value):
                found[name] = parameters(value)
            elif inspect.isclass(value):
                found[name] = attributes(value)
                for method in filter(str.isidentifier, found[name]):
                    if inspect.isroutine(getattr(value, method)):
                        found[f"{name}.{method}"] = parameters(getattr(value, method))
    for made in (api.AuthorityFile, checks.Problem, checks.Fix, checks.Example, checks.Change):
        found[f"{made.__name__}()"] = parameters(made)
    return found


def keys(value, path=""):
    if isinstance(value, list):
        return sorted({key for item in value for key in keys(item, path + "[]")})
    if isinstance(value, dict):
        return [k for name, item in value.items() for k in keys(item, f"{path}.{name}")] or [path]
    return [path]


def library_in(folder):
    """A file with a history, a change, findings and uses, so that no output is empty."""
    library = Library.create(folder / "library")
    library.add(RECORDS)
    library.commit()
    (folder / "catalog.mrk").write_text(CATALOG)
    library.run("usage", "scan", "--unit", "MAIN", "../catalog.mrk")
    library.write("authority-baseline.txt", "r9\tterminal-period\tgone\tr8\n")
    library.commit()
    library.run("rename", "r4", "150 ## $a House mice")
    return library


def outputs(library):
    calls = ["check", "diff", "log r4", "search cats", "suggest", "rules terminal-period"]
    calls += ["flip ../catalog.mrk --dry-run", *(f"report {name}" for name in REPORTS.split())]
    found = {f"{call} json": keys(library.json(*call.split())) for call in calls}
    for call in [call for call in calls if call.startswith(("flip", "report"))]:
        header = library.run(*call.split(), "--output", "csv").stdout.splitlines()[0]
        found[f"{call} csv"] = [f"[{n}] {name}" for n, name in enumerate(header.split(","))]
    found["rules"] = [rule["name"] for rule in library.json("rules")["rules"]]

    library.run("build", "--since", "HEAD")
    dist = library.root / "dist"
    found["build"] = sorted(file.relative_to(dist).as_posix() for file in dist.rglob("*.*"))
    found["manifest.json"] = sorted(json.loads((dist / "manifest.json").read_bytes()))
    found["references.jsonl"] = keys(json.loads((dist / "references.jsonl").open().readline()))
    for name in ("references.csv", "changes/headings.csv"):
        header = (dist / name).read_text("utf-8-sig").splitlines()[0]
        found[name] = [f"[{n}] {column}" for n, column in enumerate(header.split(","))]
    with closing(sqlite3.connect(dist / "index.sqlite")) as index:
        query = """SELECT t.name || '.' || c.name FROM sqlite_master AS t, pragma_table_info(t.name)
            AS c WHERE t.type = 'table' AND t.name NOT LIKE 'words_%' ORDER BY 1"""
        found["index.sqlite"] = [name for (name,) in index.execute(query)]
    return found


def results(library):
    """The attributes of what each call returns, and of what those hold."""
    file, catalog = api.AuthorityFile(library.root), library.root.parent / "catalog.mrk"
    record = file.get("r1")
    record.leader[5] = "c"
    imported = file.import_records(
        record, accept=False, only_held=False, needed=False, replace=False, dry_run=True
    )
    scan, held = file.scan_usage([catalog], "MAIN"), imported.edits[0].before
    commit, logged = file.log("r4")[-1]
    assert len(commit) == 40
    changes, warnings, attention = file.new("150 ## $a Dogs", dry_run=True)
    assert (warnings, attention) == ([], [])
    values = {
        "file": file,
        "check": file.check(),
        "finding": file.check().findings[0],
        "unneeded": file.check().unneeded[0],
        "reference": file.references("r1")[0],
        "suggestion": file.suggest("r3")[0],
        "import_records": imported,
        "import_records.sources": imported.sources,
        "import_records.edits": imported.edits[0],
        "authority": held,
        "authority.record": held.record,
        "authority.heading": held.heading,
        "authority.fixed": held.fixed,
        "authority.variants": held.variants[0],
        "scan_usage": scan,
        "scan_usage.units": scan.units["MAIN"],
        "build": file.build(),
        "diff": file.diff()[0],
        "log": logged,
        "new.changes": changes[0],
        "propose": file.propose("Rename mice"),
    }
    found = {f"{name} result": attributes(value) for name, value in values.items()}
    found["flip result"] = list(file.flip(catalog, catalog.with_name("flipped.mrk")))
    found["report result"] = list(file.report("variants-in-use")[0])
    return found


def interface(folder):
    library = library_in(folder)
    return {
        "commands": commands(),
        "python": python_names(),
        "outputs": outputs(library),
        "results": results(library),
    }


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return interface(tmp_path_factory.mktemp("interface"))


def test_nothing_that_was_released_is_gone(today):
    gone = [
        f"{part}: {name}: {fact}"
        for part, released in json.loads(PINNED.read_bytes()).items()
        for name, facts in released.items()
        for fact in ["it exists", *facts]
        if name not in today[part] or fact not in ["it exists", *today[part][name]]
    ]
    assert gone == []


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        parts = [
            f' "{part}": {{\n'
            + ",\n".join(f"  {json.dumps(name)}: {json.dumps(f)}" for name, f in found.items())
            + "\n }"
            for part, found in interface(Path(scratch)).items()
        ]
    PINNED.write_text("{\n" + ",\n".join(parts) + "\n}\n")
