"""Three people's days at random, with the server away at times and commands killed.

Each piece of work is a reference or a heading with a name of its own, so it can be looked for.
ROUNDS and SEEDS in the environment make a longer trial.
"""

import os
import random
import subprocess
import sys
from contextlib import suppress

import pytest

from authority_file.api import ServerError

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

# Dies as it is about to start Git for the Nth time, as if Git had died with it, holding its lock.
KILLED = """
import os, pathlib, sys
from authority_file.cli.main import main
left = int(sys.argv.pop(1))
def watch(event, details):
    global left
    if event == "subprocess.Popen":
        left -= 1
        if left == 0:
            if {"read-tree", "reset", "commit", "update-index"} & set(details[1]):
                pathlib.Path(".git/index.lock").touch()
            os.kill(os.getpid(), 9)
sys.addaudithook(watch)
main()
"""


class Days:
    def __init__(self, office, seed):
        self.office, self.random = office, random.Random(seed)
        self.made, self.given_up = set(), set()

    def step(self, number):
        desk = self.random.choice(self.office.desks)
        action = self.random.choice([self.work] * 2 + [self.sync, self.decide, self.decide])
        action(desk, f"Work{number:03}")

    def work(self, desk, name):
        if self.random.random() < 0.5:
            desk.api.new(f"150 ## $a {name}")
        else:
            desk.trace(self.random.choice(["cats", "dogs"]), name)
        self.made.add(name)
        if self.random.random() < 0.7:
            self.attempt(desk, "propose", name)

    def sync(self, desk, name):
        self.attempt(desk, "sync")

    def decide(self, desk, name):
        waiting = [p for p in desk.api.status().proposals if p.state == "open" and p.is_sent]
        if not waiting:
            return
        chosen = self.random.choice(waiting)
        if self.random.random() < 0.7:
            self.attempt(desk, "accept", chosen.name)
            return
        held = names_in(desk, chosen.commit) - names_in(desk, "origin/main")
        self.attempt(
            desk, *["withdraw", chosen.name] if chosen.is_mine else ["reject", chosen.name, "No."]
        )
        if desk.states()[chosen.name] != "open":
            self.given_up |= held

    def attempt(self, desk, command, *arguments):
        luck, server = self.random.random(), self.office.server.root
        if luck < 0.35:
            words = (
                [*arguments[:-1], "-m", arguments[-1]]
                if command in ("propose", "reject")
                else arguments
            )
            at = str(self.random.randint(1, 90))
            done = subprocess.run(
                [sys.executable, "-c", KILLED, at, command, *words],
                cwd=desk.root,
                capture_output=True,
            )
            assert done.returncode in (0, -9), done.stderr + done.stdout
        elif luck < 0.45:
            away = server.rename(server.with_name("away"))
            with suppress(ServerError):
                getattr(desk.api, command)(*arguments)
            away.rename(server)
        else:
            getattr(desk.api, command)(*arguments)

    def finish(self):
        """Everyone sends what is left, and all of it is accepted."""
        for desk in self.office.desks:
            desk.api.sync()
            now = desk.api.status()
            if now.changes.changes or now.working_on:
                assert desk.api.propose("The rest").pushed
            for each in desk.api.status().proposals:
                if each.state == "open":
                    assert not desk.api.accept(each.name).outcome.fails()


def names_in(library, revision):
    found = library.git("grep", "-ohE", "Work[0-9]{3}", revision, "--", "authorities", status=None)
    return set(found.stdout.split())


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEEDS", 2))))
def test_no_work_is_lost_and_no_clone_needs_repair(office, seed):
    days = Days(office, seed)
    for number in range(int(os.environ.get("ROUNDS", 25))):
        days.step(number)
    days.finish()

    assert names_in(office.server, "main") == days.made - days.given_up
    endings = office.server.git("for-each-ref", "--format=%(refname)", "refs/authority").stdout
    recoverable = set().union(*(names_in(office.server, ending) for ending in endings.split()))
    assert days.given_up <= recoverable
    for desk in office.desks:
        assert not desk.api.sync().clashes
        assert desk.branch() == "main" and desk.is_clean()
    first_parents = office.server.git("rev-list", "--first-parent", "main").stdout.split()
    for commit in first_parents:
        office.ann.git("checkout", "-q", commit)
        assert office.ann.api.check().errors == 0
