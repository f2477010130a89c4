import re
import shlex


def test_the_commands_in_a_librarys_guide_work(team, tmp_path):
    library = team.second
    library.file("r1").unlink()
    library.commit()
    export = tmp_path / "export.mrc"
    team.first.run("export", "r2", "--to", "mrc", "--out", export)
    guide = (library.root / "CONTRIBUTING.md").read_text("utf-8")
    table = guide[guide.index("| To | Type |") : guide.index("## When something")]
    commands = [shlex.split(text) for text in re.findall("`authority (.*?)`", table)]
    assert len(commands) > 8
    for command in commands:
        records = iter(["Harte, Bret, 1836-1902", "Twain, Mark, 1835-1910"])
        words = [{"FILE": export}.get(w, next(records) if w == "RECORD" else w) for w in command]
        rehearsal = ["--dry-run"] if words[0] in ("rename", "merge", "delete") else []
        library.run(*words, *rehearsal, env={"VISUAL": "true"})
    assert "Added" in library.run("diff").stdout
