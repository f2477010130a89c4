import re
from itertools import count

import pytest

from authority_file.testing import make_record
from support.marc import written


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
        records = (make_record(block, f"r{n}") for n, block in enumerate(blocks, 1))
        file.write_bytes(written(records, format))
        return file

    return write
