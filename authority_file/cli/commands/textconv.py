import sys
from pathlib import Path

import click

from authority_file.marc import stored
from authority_file.wording import printable


@click.command("textconv", hidden=True)
@click.argument("file", type=click.Path(path_type=Path))
def command(file: Path) -> None:
    """Print a record's file in line form, for `git diff`. One that is no record stays as it is."""
    data = file.read_bytes()
    try:
        record, _ = stored.parse(data, file.suffix)
    except stored.UnreadableRecord:
        pass
    else:
        leader = f"LDR {stored.zero_lengths(record.leader).replace(' ', '#')}"
        data = "".join(f"{printable(str(line))}\n" for line in (leader, *record.fields)).encode()
    sys.stdout.buffer.write(data)
