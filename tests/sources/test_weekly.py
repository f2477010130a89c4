"""`update --propose`, week after week, in a clone that lasts and in CI's fresh ones."""

import os
import shutil
import sys
from itertools import count
from pathlib import Path

import pytest
import yaml

from authority_file.api import AuthorityError
from authority_file.setup.files import Choices, starting_files
from support import Library, run
from support.office import Desk
from support.stand_in import days_ago, lc_text

DATES = "authority-update.txt"
DOE, ROE = "n80000001", "n80000002"


@pytest.fixture
def clone(library, lc, tmp_path):
    """Makes a fresh clone of a server whose file holds two of LC's records."""
    for lccn, name in ((DOE, "Doe"), (ROE, "Roe")):
        lc.has(lccn, f"100 1# $a {name}, J.")
        library.add(lc_text(lccn, f"100 1# $a {name}, J."))
    library.write(DATES, f"names {days_ago(14)}\n")
    library.commit()
    run(["git", "clone", "-q", "--bare", library.root, "server.git"], tmp_path)
    names = (f"clone-{n}" for n in count())

    def fresh(*options):
        name = next(names)
        run(["git", "clone", "-q", *options, (tmp_path / "server.git").as_uri(), name], tmp_path)
        return Desk(tmp_path / name)

    return fresh


@pytest.fixture(params=["lasting", "fresh"])
def job(request, clone):
    """Gives the clone for a week's run."""
    lasting = clone()
    return clone if request.param == "fresh" else lambda: lasting


def test_an_open_proposal_is_added_to_and_a_quiet_week_proposes_nothing(job, clone, lc):
    quiet, reviewer = job(), clone()
    assert quiet.api.update(propose=True).proposal is None
    assert (quiet.is_clean(), quiet.states()) == (True, {})

    lc.changes(DOE, "100 1# $a Doe, Jane", days_ago(9))
    name = job().api.update(propose=True).proposal.branch
    assert job().api.update(propose=True).proposal is None
    reviewer.api.batch(where=["100a=Roe, J."], add=["667 ## $a Ours."])
    reviewer.api.accept(reviewer.api.propose("Note").branch)

    lc.changes(ROE, "100 1# $a Roe, John", days_ago(1))
    said = job().run("update", "--propose").stdout
    assert "still waits for review" in said
    assert f"Pushed {name}." in said
    assert len(lc.asked(f"{DOE}.marcxml")) == 1
    reviewer.api.accept(name)
    assert reviewer.fields(DOE, "1") == ["100 1# $a Doe, Jane"]
    assert reviewer.fields(ROE, "1", "667") == ["100 1# $a Roe, John", "667 ## $a Ours."]
    assert f"names {days_ago(0)}" in (reviewer.root / DATES).read_text()
    assert reviewer.git("ls-files", f".originals/*/{ROE}.txt").stdout
    assert job().api.update(propose=True).proposal is None


def test_a_rejected_update_comes_again(job, clone, lc):
    lc.changes(DOE, "100 1# $a Doe, Jane", days_ago(9))
    first = job().api.update(propose=True).proposal
    clone().api.reject(first.branch, "Not now.")
    said = job().run("update", "--propose").stdout
    assert "was rejected. The date did not move" in said
    assert f"Pushed {first.branch}-2." in said
    assert "Doe, J. -> Doe, Jane" in said


@pytest.mark.parametrize("dates", ["", f"names {days_ago(40)}"])
def test_dates_alone_are_proposed_at_first_and_after_a_month(clone, dates):
    desk = clone()
    desk.write(DATES, dates)
    desk.commit()
    desk.git("push", "-q")
    assert desk.api.update(propose=True).proposal.holds == [DATES]


def test_errors_keep_it_back_unless_they_are_accepted(clone, lc):
    lc.changes(DOE, "100 1# $a Roe, J.", days_ago(2))
    desk = clone()
    assert "duplicate-heading" in desk.run("update", "--propose", status=1).stdout
    assert desk.states() == {}
    assert "authority-baseline.txt" in clone().api.update(propose=True, accept=True).proposal.holds


def test_what_was_taken_but_not_sent_is_sent_by_the_next_run(clone, lc, tmp_path):
    lc.changes(DOE, "100 1# $a Doe, Jane", days_ago(9))
    desk = clone()
    desk.api.update()
    hook = Library(tmp_path).write("server.git/hooks/pre-receive", "#!/bin/sh\nexit 1\n")
    hook.chmod(0o755)
    with pytest.raises(AuthorityError, match="The push was refused"):
        desk.api.update(propose=True)
    hook.unlink()
    assert desk.api.update(propose=True).proposal.pushed


def test_a_catalogers_work_is_never_swept_in(clone, lc):
    lc.changes(DOE, "100 1# $a Doe, Jane", days_ago(2))
    desk = clone()
    lc.scripts["marcxml"] = [lambda _: desk.api.new("150 ## $a Cats") and None]
    with pytest.raises(AuthorityError, match="while LC was being asked"):
        desk.api.update(propose=True)
    with pytest.raises(AuthorityError, match="not proposed yet"):
        desk.api.update(propose=True)
    desk.api.propose("Add Cats")
    holds = desk.api.update(propose=True).proposal.holds
    assert holds == [f"Changed {DOE}: Doe, J. -> Doe, Jane", DATES]
    assert len(lc.asked("marcxml")) == 1


def test_a_shallow_clone_is_refused(clone, lc):
    assert "git fetch --unshallow" in clone("--depth=1").run("update", "--propose", status=2).stderr
    assert lc.requests == []


def shell(desk, script, **variables):
    """Run a job's script as CI does: with no identity for Git but what the script gives."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = {"PATH": path, "GIT_CONFIG_GLOBAL": os.devnull, **variables}
    return run(["bash", "-e", "-c", script], desk.root, env=environment).output


@pytest.mark.skipif(not shutil.which("bash"), reason="both hosts run these steps on Linux")
def test_githubs_job(clone, lc):
    job = yaml.safe_load(starting_files(Choices())[".github/workflows/authority.yml"])["jobs"]
    assert "vars.AUTHORITY_UPDATE == 'on'" in job["update"]["if"]
    checkout, _, _, *steps = job["update"]["steps"]
    assert checkout["with"]["fetch-depth"] == 0
    gh = 'gh() { if [ "$2" = list ]; then echo "$OPEN"; else echo "gh $*"; fi; }'
    script = "\n".join([gh, *(step["run"] for step in steps)])
    assert "gh pr create" not in shell(clone(), script, OPEN="")
    lc.changes(DOE, "100 1# $a Doe, Jane", days_ago(2))
    assert "gh pr create" in shell(clone(), script, OPEN="")
    lc.changes(ROE, "100 1# $a Roe, John", days_ago(1))
    assert "gh pr create" not in shell(clone(), script, OPEN="7")
    assert list(clone().states().values()) == ["open"]


@pytest.mark.skipif(not shutil.which("bash"), reason="both hosts run these steps on Linux")
def test_gitlabs_job(clone, lc, tmp_path):
    jobs = yaml.safe_load(starting_files(Choices())[".gitlab-ci.yml"])
    assert jobs["variables"]["GIT_DEPTH"] == "0"
    lc.changes(DOE, "100 1# $a Doe, Jane", days_ago(2))
    desk = clone()
    desk.git("checkout", "-q", "--detach")
    desk.git("branch", "-D", "main")
    variables = {"CI_DEFAULT_BRANCH": "main", "CI_PROJECT_URL": str(tmp_path / "server")}
    shell(desk, "\n".join(jobs["update"]["script"]), AUTHORITY_UPDATE_TOKEN="secret", **variables)
    assert list(clone().states().values()) == ["open"]
    assert "secret" not in (desk.root / ".git/config").read_text()
