"""Whatever has happened to a repository, the cache changes no answer."""

import random
import shutil
from collections import Counter
from contextlib import closing
from itertools import combinations

import pytest

from authority_file.checks import baseline, runner
from authority_file.checks.baseline_update import accept
from authority_file.checks.changes import change_findings
from authority_file.checks.check import check_all, check_change
from authority_file.store import cache, snapshot
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session
from authority_file.testing import record_files, usage_files

# Few enough that they keep meeting as headings, references, stems, qualifiers and uses.
HEADINGS = [
    "00 1# $a Twain, Mark",
    "00 1# $a TWAIN, Mark.",
    "00 1# $a Twain, Mark. $t Works",
    "10 2# $a Acme (Boston, Mass.)",
    "10 2# $a Acme (Boston, Mass.). $b Library",
    "51 ## $a Boston (Mass.)",
    "50 ## $a Cats",
    "50 ## $a Cats $x Food",
    "50 ## $a Pets",
]
SETTINGS = [
    "",
    'profile = "io"',
    'profile = "iucat"',
    '[rules]\nunresolved-see-also = "error"',
    '[rules]\nduplicate-heading = "off"',
    '[local]\nfields = ["123"]',
    '[site]\ntitle = "No rule reads this"',
]
EXTRAS = ["LDR/05 d", "008/10 c", "008/14 c", "010 ## $a n  79000001", "010 ## $z n  79000001"]
EXTRAS += ["123 ## $a Local", "663 ## $a Search also under $b Twain, Mark"]

CTRL_C_IN_A_STARTING_WORKER = """
import os, signal, sys
if "--multiprocessing-fork" in sys.orig_argv:
    open(__file__ + ".ran", "w").close()
    if os.name == "posix":
        signal.raise_signal(signal.SIGINT)
"""


class Cataloger:
    """Does things to a repository at random."""

    def __init__(self, library, seed):
        self.library, self.random = library, random.Random(seed)

    def step(self):
        actions = [self.write] * 4 + [self.stage, self.stage_all, self.commit, self.commit] * 2
        actions += [self.move, self.uncache, self.delete, self.delete, self.damage, self.switch]
        actions += [self.settings, self.accept, self.unaccept, self.usage]
        self.random.choice(actions)()

    def write(self):
        choose = self.random.choice
        lines = [f"001 r{self.random.randrange(8)}", "1" + choose(HEADINGS)]
        for _ in range(self.random.randrange(4)):
            tag = choose("455")
            control = choose(["", "$w a ", "$w b ", "$w g "]) if tag == "5" else ""
            lines.append(tag + choose(HEADINGS).replace("$a", control + "$a"))
        lines += self.random.sample(EXTRAS, choose([0, 0, 1]))
        self.library.add("\n".join(lines), choose([".xml"] * 9 + [".json"]))

    def move(self):
        for file in self._some_record():
            folder = self.library.root / "authorities" / self.random.choice(["a", "b é"])
            folder.mkdir(exist_ok=True)
            file.replace(folder / self.random.choice([file.name, file.name, "other.xml"]))

    def delete(self):
        for file in self._some_record():
            file.unlink()

    def damage(self):
        for file in self._some_record():
            file.write_bytes(file.read_bytes()[:-20])

    def stage(self):
        for file in self._some_record():
            self.library.git("add", file)

    def uncache(self):
        for file in self._some_record():
            self.library.git("rm", "--cached", "--force", "--ignore-unmatch", file)

    def stage_all(self):
        self.library.git("add", "-A")

    def commit(self):
        self.library.git("commit", "--allow-empty", "-m", "Change")

    def switch(self):
        branch = self.random.choice(["main", "side"])
        self.library.git("switch", *self.random.choice([[], ["-f"]]), branch, status=None)

    def settings(self):
        self.library.write("authority.toml", self.random.choice(SETTINGS))

    def accept(self):
        with open_session(Repository.find(self.library.root)) as session:
            self.library.write(baseline.FILE_NAME, accept(session).content)

    def unaccept(self):
        file = self.library.root / baseline.FILE_NAME
        lines = file.read_bytes().splitlines(keepends=True) if file.exists() else []
        file.write_bytes(b"".join(line for line in lines if self.random.random() < 0.7))

    def usage(self):
        unit = self.random.choice(["MAIN", "MAIN", "LAW"])
        shutil.rmtree(self.library.root / "usage" / unit, ignore_errors=True)
        used = self.random.sample(HEADINGS, self.random.randrange(4))
        fields = [f"6{h[:4]}0{h[5:]}" if h[0] == "5" else "7" + h for h in used]
        for path, content in usage_files("\n".join(fields), unit).items():
            self.library.write(path, content)

    def _some_record(self):
        files = sorted(f for f in self.library.root.glob("authorities/*/*") if f.is_file())
        return self.random.sample(files, min(len(files), 1))


def staged_check(session):
    return check_change(session, snapshot.Snapshot(session.snapshot.tree))


def warm(repository, state, check):
    with open_session(repository, state) as session:
        return check(session)


def cold(repository, state, check):
    with closing(cache.in_memory()) as database:
        return check(Session(repository, database, state))


def identities(findings):
    """By id, since a baseline entry can stand for either of two files that share one."""
    return Counter((f.id, f.rule, f.severity, f.subject) for f in findings)


def assert_staged_check_agrees(repository):
    index = snapshot.staged(repository)
    head = snapshot.Snapshot(index.tree)
    changed = list(snapshot.differences(repository, head, index))
    reported = warm(repository, index, staged_check).findings
    assert reported == cold(repository, index, staged_check).findings
    # Now the cache holds the change, and the check looks back from it.
    assert reported == warm(repository, index, staged_check).findings

    def full_check(session):
        found = [*runner.all_findings(session), *change_findings(session, head, changed)]
        entries = baseline.parse(session.read(baseline.FILE_NAME))
        return baseline.sift(found, entries).remaining

    after, before = cold(repository, index, full_check), cold(repository, head, check_all).findings
    on_changed = [finding for finding in after if finding.path in index.changes]
    assert not identities(reported) - identities(after), "it reports what a full check does not"
    assert not identities(on_changed) - identities(reported), "it misses a changed record's"
    assert not identities(after) - identities(before) - identities(reported), "it misses a new one"


@pytest.mark.parametrize("seed", range(3))
def test_staged_and_warm_checks_agree_with_a_full_check_without_the_cache(library, seed):
    cataloger, repository = Cataloger(library, seed), Repository.find(library.root)
    for _ in range(8):
        cataloger.write()
    library.commit()
    library.git("branch", "side")
    for _ in range(25):
        for _ in range(cataloger.random.randint(1, 3)):
            cataloger.step()
        if cataloger.random.random() < 0.7:
            assert_staged_check_agrees(repository)
        if cataloger.random.random() < 0.5:
            state = snapshot.work_tree(repository)
            assert warm(repository, state, check_all) == cold(repository, state, check_all)


def test_workers_give_the_same_answers_as_one_process(library, tmp_path):
    """Workers start only for thousands of records. Afterwards the cache is sound too."""
    names = [" ".join(letters) for letters in combinations("abcdefghijklmnopqrstuvwxyz", 4)]
    [template] = record_files("001 ID\n150 ## $a NAME\n450 ## $a SEE\n550 ## $a ALSO").values()
    for n in range(6100):
        parts = {"ID": f"r{n}", "NAME": names[n], "ALSO": names[n ^ 1], "SEE": "Other"}
        parts |= {"SEE": names[6099 - n]} if n % 100 == 0 else {}
        text = template.decode()
        for placeholder, value in parts.items():
            text = text.replace(f">{placeholder}<", f">{value}<")
        library.write(f"authorities/r{n}.xml", text)

    (tmp_path / "sitecustomize.py").write_text(CTRL_C_IN_A_STARTING_WORKER)

    def check(jobs):
        environment = {"AUTHORITY_JOBS": jobs, "PYTHONPATH": str(tmp_path)}
        return library.run("check", "--output", "json", status=1, env=environment)

    together = check("2").stdout
    assert (tmp_path / "sitecustomize.py.ran").exists(), "no worker was started"
    assert together.count('"rule": "reference-matches-other-heading"') == 61
    library.file("r6099").unlink()
    after_workers = check("2").stdout
    shutil.rmtree(library.root / ".git" / "authority")
    assert after_workers == check("1").stdout != together
