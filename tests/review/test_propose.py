import pytest

from authority_file.review.hosts import request_address
from support import Library, run

TWAIN = "100 1# $a Twain, Mark, $d 1835-1910\n670 ## $a Roughing it, 1872"
CLEMENS = "400 1# $a Clemens, Samuel, $d 1835-1910"
SNODGRASS = "400 1# $a Snodgrass, Quintus, $d 1835-1910"
CATHER = "100 1# $a Cather, Willa, $d 1873-1947"
BRANCH = "propose/add-bronte-s-references"


def propose(library, *options, status=0, **more):
    return library.run("propose", "-m", "Add Brontë's references", *options, status=status, **more)


def branch_of(library):
    return library.git("branch", "--show-current").stdout.strip()


def tip(library, revision="HEAD"):
    return library.git("rev-parse", "-q", "--verify", revision, status=None).stdout


def land(library, records):
    library.add(records)
    library.commit()
    library.git("push", "-q", "origin", "HEAD:main")


def test_from_main_to_a_pushed_branch_and_on_with_it(team):
    library, main = team.first, tip(team.first)
    library.git("config", "remote.origin.url", "git@github.com:library/names.git")
    library.git("config", "url.../server.git.insteadOf", "git@github.com:library/names.git")
    assert "Nothing has changed" in propose(library, status=2).stderr
    library.add(f"001 r3\n{CATHER}")
    library.write("patrons.csv", "private")
    assert BRANCH in propose(library, "--dry-run").stdout
    assert branch_of(library) == "main"

    said = propose(library).stdout
    assert f"https://github.com/library/names/compare/main...{BRANCH}?expand=1" in said
    assert "patrons.csv" in said
    assert library.git("status", "--porcelain").stdout == "?? patrons.csv\n"
    library.file("r2").unlink()
    propose(library)
    assert branch_of(library) == BRANCH
    assert tip(team.server, BRANCH) == tip(library)
    assert tip(team.server, "main") == tip(library, "main") == tip(library, "HEAD~2") == main


def test_errors_and_a_missing_identity_stop_it_before_anything_changes(team, tmp_path):
    library = team.first
    library.add(f"001 r3\n{TWAIN}")
    before = library.git("status", "--porcelain", "--branch").stdout
    assert "duplicate-heading" in propose(library, status=1).stdout
    library.add(f"001 r3\n{CATHER}")
    nobody = {"GIT_CONFIG_GLOBAL": str(tmp_path / "none")}
    assert "user.email" in propose(library, status=2, env=nobody).stderr
    assert "cannot name a branch" in propose(library, "--branch", "a b", status=2).stderr
    assert library.git("status", "--porcelain", "--branch").stdout == before


def test_a_sha_256_repository_is_proposed_from_and_has_a_history(tmp_path):
    start = ["git", "init", "-q", "-b", "main", "--object-format=sha256"]
    run([*start, "--bare", "server.git"], tmp_path)
    run([*start, "clone"], tmp_path)
    library = Library(tmp_path / "clone")
    library.run("init", "--hook", "direct")
    library.git("remote", "add", "origin", "../server.git")
    library.git("push", "-q", "-u", "origin", "main")
    library.git("pack-refs", "--all")
    library.git("checkout", "-q", "--detach")
    library.add(f"001 r3\n{CATHER}")
    propose(library)
    assert tip(Library(tmp_path / "server.git"), BRANCH) == tip(library)
    assert "Add Brontë's references" in library.run("log", "r3").stdout
    assert "1 record added" in library.run("diff", "main...").stdout


def test_without_a_remote_it_commits_and_later_an_empty_server_gets_main_too(team):
    library = team.first
    library.git("remote", "remove", "origin")
    library.git("checkout", "-q", "--detach")
    library.add(f"001 r3\n{CATHER}")
    assert f"authority accept {BRANCH}" in propose(library).stdout
    assert library.is_clean()
    team.server.git("update-ref", "-d", "refs/heads/main")
    library.git("remote", "add", "origin", "../server.git")
    propose(library)
    assert (tip(team.server, "main"), tip(team.server, BRANCH)) == (
        tip(library, "main"),
        tip(library),
    )


def test_work_is_kept_when_the_server_is_away_or_refuses(team):
    library = team.first
    library.add(f"001 r3\n{CATHER}")
    library.git("remote", "set-url", "origin", "../away.git")
    assert f"committed on the branch {BRANCH}" in propose(library, status=2).stderr
    committed = tip(library)
    library.git("remote", "set-url", "origin", "../server.git")
    hook = team.server.write("hooks/pre-receive", "#!/bin/sh\necho Closed for audit\nexit 1\n")
    hook.chmod(0o755)
    assert "Closed for audit" in propose(library, status=2).stderr
    hook.unlink()
    propose(library)
    assert tip(team.server, BRANCH) == committed


@pytest.mark.parametrize("has_driver", [True, False])
def test_it_joins_what_the_server_could_not(team, has_driver):
    land(team.first, f"{TWAIN}\n{CLEMENS}")
    library = team.second
    if not has_driver:
        library.git("config", "--remove-section", "merge.authority")
        library.git("rm", "-q", ".gitattributes")
    library.add(f"{TWAIN}\n{SNODGRASS}")
    propose(library)
    assert sorted(library.fields("r1", "4")) == [CLEMENS, SNODGRASS]
    assert library.is_clean()
    assert tip(team.server, f"{BRANCH}^2") == tip(team.server, "main")


def test_a_clash_is_left_to_settle_and_proposing_again_finishes(team):
    land(team.first, f"{TWAIN} $b t.p.")
    library = team.second
    library.add(f"{TWAIN} $b cover")
    record = f"{library.record('r1')}, t.p."
    assert "authority edit authorities/r1/r1.xml" in propose(library, status=1).stdout
    propose(library, status=1)
    assert not tip(team.server, BRANCH)
    typed = library.write("../typed.txt", f"{record}\n")
    library.run("edit", "authorities/r1/r1.xml", env={"VISUAL": f'cp "{typed.as_posix()}"'})
    propose(library)
    assert library.fields("r1", "670") == ["670 ## $a Roughing it, 1872 $b cover, t.p."]
    assert tip(team.server, f"{BRANCH}^2") == tip(team.server, "main")


def test_a_heading_that_main_has_meanwhile_is_brought_in_and_not_sent(team):
    land(team.first, f"001 one\n{CATHER}")
    library = team.second
    library.add(f"001 two\n{CATHER}")
    assert "duplicate-heading" in propose(library, status=1).stdout
    assert library.file("one").exists() and library.is_clean()
    assert not tip(team.server, BRANCH)


def test_a_reviewers_commit_is_kept_and_an_accepted_proposal_is_not_reused(team):
    library, reviewer = team.first, team.second
    library.add(f"001 r3\n{CATHER}")
    propose(library)
    reviewer.git("pull", "-q", "origin", BRANCH)
    reviewer.add(f"{TWAIN}\n{CLEMENS}")
    reviewer.commit()
    reviewer.git("push", "-q", "origin", f"HEAD:{BRANCH}")
    library.add(f"{TWAIN}\n{SNODGRASS}")
    propose(library)
    assert sorted(library.fields("r1", "4")) == [CLEMENS, SNODGRASS]

    squashed = team.server.git("commit-tree", "-p", "main", "-m", "All", f"{BRANCH}^{{tree}}")
    team.server.git("update-ref", "refs/heads/main", squashed.stdout.strip())
    team.server.git("branch", "-D", BRANCH)
    assert "is in main now" in propose(library, status=2).stderr
    library.add("001 r4\n100 1# $a Bierce, Ambrose")
    propose(library)
    sent = team.server.git("diff", "--name-only", f"main...{BRANCH}-2").stdout
    assert sent == "authorities/r4/r4.xml\n"


GITHUB = "https://github.com/lib/names/compare/main...a/b?expand=1"
GITLAB = (
    "https://gitlab.example.org/lib/cat/names/-/merge_requests/new"
    "?merge_request%5Bsource_branch%5D=a%2Fb&merge_request%5Btarget_branch%5D=main"
)


@pytest.mark.parametrize(
    ("url", "address"),
    [
        ("https://github.com/lib/names", GITHUB),
        ("https://me:token@github.com/lib/names.git/", GITHUB),
        ("git@github.com-work:lib/names.git", GITHUB),
        ("ssh://git@ssh.github.com:443/lib/names.git", GITHUB),
        ("git@gitlab.example.org:lib/cat/names.git", GITLAB),
        ("ssh://git@gitlab.example.org:2222/lib/cat/names.git", GITLAB),
        ("https://gitlab.example.org/lib/cat/names.git", GITLAB),
        ("git@git.example.org:github/names.git", ""),
        ("C:\\github\\names.git", ""),
        ("/srv/gitlab/names.git", ""),
    ],
)
def test_the_address_of_the_request(url, address):
    assert request_address(url, "a/b", "main") == address


def test_the_servers_own_address_comes_first():
    address = "https://code.example.org/lib/names/-/merge_requests/7"
    reply = f"remote: View merge request for a/b:\nremote:   {address}\nTo code.example.org"
    assert request_address("git@code.example.org:lib/names.git", "a/b", "main", reply) == address
