"""The examples of Cataloging Service Bulletin 21 (1983) and 120 (2008), in today's MARC 21.

In bulletins/, `## title` starts an example, whose records must pass. Each of these last lines is
tried on its last record; `|` separates fields that go together:

    not RULES: FIELD         a 1XX takes the place of the heading; a tracing, of the last one that
                             starts with the same word, if any
    not-also RULES: FIELD    it is added
    judged: FIELD            like `not`, but only a person can tell that it is wrong

An example that both bulletins give stands once, as in 2008, without the headings' closing periods.
"""

import re
from pathlib import Path

import pytest

from authority_file.testing import findings_for

WRONG = re.compile(r"^(not-also|not|judged) ?([a-z -]*): (.*)\n", re.MULTILINE)
FIRST_WORD = re.compile(r"\$a (\w+)")


def examples():
    for file in sorted((Path(__file__).parent / "bulletins").glob("*.txt")):
        _, *parts = re.split(r"^## (.*)\n", file.read_text(encoding="utf-8"), flags=re.MULTILINE)
        for title, text in zip(parts[::2], parts[1::2], strict=True):
            records = WRONG.sub("", text).strip().split("\n\n")
            is_subject = "subjects" in file.stem
            yield pytest.param(records, is_subject, [], id=f"{file.stem}:{title}")
            for kind, rules, fields in WRONG.findall(text):
                wrong = [*records[:-1], changed(records[-1], kind, fields.split(" | "))]
                yield pytest.param(wrong, is_subject, rules.split(), id=f"{title}:{kind}")


def changed(record, kind, fields):
    lines, first = record.split("\n"), fields[0]
    if first[0] == "1":
        same = [line for line in lines if line[0] == "1"]
    else:
        word = FIRST_WORD.search(first)[1]
        same = [line for line in lines if line[0] in "45" and FIRST_WORD.search(line)[1] == word]
    if same and kind != "not-also":
        lines.remove(same[-1])
    return "\n".join(lines + fields)


@pytest.mark.parametrize(("records", "is_subject", "rules"), list(examples()))
def test_example(records, is_subject, rules):
    coding = "008/10 n\n008/14 b\n" if is_subject else "008/10 c\n"
    # The bulletin does not print the records of the islands' broader terms.
    settings = '[rules]\nunresolved-see-also = "off"' if is_subject else ""
    if "unjustified-reference" in rules:
        settings = '[rules]\nunjustified-reference = "warning"'
    found = findings_for("\n\n".join(coding + record for record in records), settings=settings)
    assert sorted(finding.rule for finding in found) == sorted(rules), [f.text for f in found]
