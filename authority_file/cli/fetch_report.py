"""What `fetch` and `update` say of a source's answers."""

from collections.abc import Sequence

from authority_file.cli import changes
from authority_file.cli.common import say, say_some
from authority_file.cli.import_report import import_report
from authority_file.service.fetch import NOT_ASKED, Answer
from authority_file.service.import_records import Imported
from authority_file.wording import counted


def echo_answers(answers: Sequence[Answer], imported: Imported | None, dry_run: bool) -> None:
    """What was taken, and then what was not."""
    for answer in answers:
        if answer.is_taken and answer.message:
            say(f"{answer.asked}: {answer.message}")
            say_some([str(lead) for lead in answer.leads])
    if imported:
        say(*import_report(imported, "`authority fetch --replace NUMBER`"))
        changes.echo_proposal_hint(imported.attention, dry_run)
    for answer in answers:
        if not answer.is_taken and answer.outcome != NOT_ASKED:
            say(f"{answer.fate}: {answer.asked}", f"  {answer.message}")
            say_some([f"  {lead}" for lead in answer.leads])
    unasked = sum(answer.outcome == NOT_ASKED for answer in answers)
    if unasked:
        say(f"Stopped there, with {counted(unasked, 'more', 'more')} to ask for.")
