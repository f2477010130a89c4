"""A scan answers for the findings that it causes, and costs only the records that it bears on."""

import shutil

import pytest

from authority_file.api import AuthorityFile
from authority_file.checks.checker import Checker
from authority_file.testing import usage_files

AGAINST_CODE = "heading-used-against-code"
RECORDS = """\
001 safety
130 #0 $a Safety series

001 health
130 #0 $a Health series

001 cats
150 ## $a Cats
550 ## $a Nowhere

001 dogs
150 ## $a Dogs"""
SAFETY, HEALTH = "830 #0 $a Safety series.", "830 #0 $a Health series."
CATS, DOGS = "650 #0 $a Cats.", "650 #0 $a Dogs."


@pytest.fixture
def checked(monkeypatch):
    """The ids of the records that have been checked."""
    ids, check_record = [], Checker._check_record

    def noting(self, file, authority, *rest):
        ids.append(authority.id)
        check_record(self, file, authority, *rest)

    monkeypatch.setattr(Checker, "_check_record", noting)
    return ids


def scan(library, *fields):
    shutil.rmtree(library.root / "usage", ignore_errors=True)
    for path, content in usage_files("\n".join(fields)).items():
        library.write(path, content)
    library.git("add", "-A")


def found(outcome):
    return [(finding.id, finding.rule) for finding in outcome.findings]


@pytest.mark.parametrize(
    ("earlier", "new"), [([], ["health", "safety"]), ([SAFETY, DOGS], ["health"])]
)
def test_after_a_check_only_records_with_findings_on_usage_are_checked_again(
    library, checked, earlier, new
):
    library.add(RECORDS)
    scan(library, *earlier)
    library.commit()
    file = AuthorityFile(library.root)
    scan(library, SAFETY, HEALTH, CATS)
    whole = found(file.check())
    checked.clear()
    assert sorted(found(file.check(staged=True))) == [(id, AGAINST_CODE) for id in new]
    assert found(file.check()) == whole
    assert sorted(checked) == ["health", "safety"]


def test_a_scan_rechecks_only_the_records_whose_uses_it_changes(library, checked):
    library.add(RECORDS)
    scan(library, SAFETY, CATS, DOGS)
    file = AuthorityFile(library.root)
    file.check()
    scan(library, HEALTH, CATS, DOGS)
    checked.clear()
    assert [id for id, rule in found(file.check()) if rule == AGAINST_CODE] == ["health"]
    assert sorted(checked) == ["health", "safety"]


def test_a_damaged_shard_has_no_uses_until_it_is_mended(library):
    library.add(RECORDS)
    scan(library, SAFETY)
    file = AuthorityFile(library.root)
    sound = found(file.check())
    [shard] = library.root.glob("usage/*/??.tsv")
    content = shard.read_bytes()
    shard.write_bytes(content + b"Not a use\n")
    findings = {finding.rule: finding for finding in file.check().findings}
    assert AGAINST_CODE not in findings
    assert findings["unreadable-record"].line == 2
    shard.write_bytes(content)
    assert found(file.check()) == sound
