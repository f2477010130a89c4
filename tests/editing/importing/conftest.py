import re
from itertools import count

import pytest

from authority_file.marc.writing import write_records
from authority_file.testing import make_record


@pytest.fixture
def export(tmp_path):
    """Write records in shorthand to a file. `LC n79000001 2020` gives LC's numbers and a 005."""
    numbers = count(1)

    def expand(found):
        return (
            f"001 {found[1]}\n003 DLC\n005 {found[2]}0101000000.0\n010 ## $a {found[1]}{found[3]}"
        )

    def write(text, format="mrc"):
        blocks = re.split(r"\n\s*\n", re.sub(r"LC (\w+) (\d{4})(.*)", expand, text).strip())
        file = tmp_path / f"export-{next(numbers)}.{format}"
        with file.open("wb") as out:
            write_records((make_record(b, f"r{n}") for n, b in enumerate(blocks, 1)), out, format)
        return file

    return write
