"""Getting a committed proposal onto the server, in a form that the server can merge."""

from collections.abc import Callable, Sequence

from authority_file.checks.check import Outcome
from authority_file.errors import AuthorityError
from authority_file.review.clone import Clone, GitRefusedError
from authority_file.review.hosts import request_address, request_options
from authority_file.review.proposals import open_merge, server, work
from authority_file.review.proposals.merging import brought_in
from authority_file.review.proposals.server import ServerError
from authority_file.review.trial_merge import Trial, check_trial, try_merge
from authority_file.store.session import trial_session


def made_ready(clone: Clone, branch: str, say: Callable[[str], None]) -> Outcome:
    """Check it against the main branch, first taking in whatever of others' work it must."""
    copy, base = clone.on_server(branch), clone.accepted
    if copy and not clone.contains("HEAD", copy):
        _, outcome = _tried(clone, copy)
        if not _bring_in(clone, copy, say):
            return outcome
    trial, outcome = _tried(clone, base)
    # The server cannot join fields, and the cataloger cannot correct what is not in the clone.
    needs_base = trial.conflicts or outcome.fails()
    if needs_base and not clone.contains("HEAD", base) and _bring_in(clone, base, say):
        _, outcome = _tried(clone, base)
    return outcome


def push(
    clone: Clone,
    branch: str,
    on_server: str,
    lines: Sequence[str],
    say: Callable[[str], None],
) -> str:
    """Push it if the server's copy is still at `on_server`, and return the request's address."""
    main, remote = clone.main, clone.remote
    title = next(iter(clone.titles("HEAD", lacked_by=clone.accepted)), branch)
    options = [] if on_server else request_options(main, title, lines)
    try:
        if not clone.on_server(main):
            # An empty server would take the first branch that it gets for the main one.
            clone.run("push", "--set-upstream", remote, main)
            say(f"Pushed {main}, which {remote} did not have yet.")
        # The lease keeps a proposal that was ended a moment ago from coming back.
        refspec = f"refs/heads/{branch}"
        reply = server.push(clone, refspec, lease=(branch, on_server), options=options)
        clone.run("config", f"branch.{branch}.remote", remote)
        clone.run("config", f"branch.{branch}.merge", refspec)
        server.note_what_was_sent(clone)
    except GitRefusedError as error:
        raise stopped("The push was refused", error, kept(branch)) from None
    url = clone.setting(f"remote.{remote}.url")
    return request_address(url, branch, main, reply, title=title, lines=lines)


def kept(branch: str) -> str:
    return f"Your work is committed on the branch {branch}"


def stopped(what: str, cause: object, state: str) -> ServerError:
    return ServerError.of(what, cause, f"{state}. Once that is put right, propose again.")


def _tried(clone: Clone, base: str) -> tuple[Trial, Outcome]:
    trial = try_merge(clone.repository, base)
    with trial_session(clone.repository, trial.after) as session:
        return trial, check_trial(session, trial)


def _bring_in(clone: Clone, other: str, say: Callable[[str], None]) -> bool:
    """Merge another branch into this one. False if a clash is left for the cataloger to settle."""
    repository = clone.repository
    with repository.locked():
        commit = brought_in(clone, "HEAD", other)
        if commit:
            work.move(repository, "HEAD", clone.branch, commit)
            say(f"Merged the newer work in {other} into your branch.")
            return True
        try:
            open_merge.begin(clone, other)
        except AuthorityError as error:
            raise stopped(f"Git would not merge {other}", error, kept(clone.branch)) from None
    say(f"Began to merge {other} into your branch. A clash is left for you to settle.")
    return False
