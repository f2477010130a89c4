"""Reading what a build wrote."""

import csv
import json

import pymarc

from authority_file.marc.reading import read_records


class Dist:
    """A finished build."""

    def __init__(self, folder, warnings=()):
        self.folder = folder
        self.warnings = warnings

    def text(self, name):
        return (self.folder / name).read_bytes().decode()

    def rows(self, name):
        lines = self.text(name).split("\n")[:-1]
        if name.endswith(".jsonl"):
            return [json.loads(line) for line in lines]
        if name.endswith(".tsv"):
            return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
        return list(csv.DictReader(lines))

    def references(self, name="references.jsonl"):
        return [(row["from"], row["phrase"], row["to"]) for row in self.rows(name)]

    def records(self, name="authorities.mrc"):
        """By 001."""
        file = self.folder / name
        if not file.stat().st_size:
            return {}
        return {item.record.control("001"): item.record for item in read_records(file)}

    def marc(self, name):
        """As pymarc reads them."""
        return list(pymarc.MARCReader((self.folder / name).read_bytes()))

    def files(self):
        found = (file for file in self.folder.rglob("*") if file.is_file())
        return {file.relative_to(self.folder).as_posix(): file.read_bytes() for file in found}
