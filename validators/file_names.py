"""The names and places of files and folders. A copy without Git is checked too."""

import re

from authority_file.checks import ERROR, Catalog, Example, Listed, Problem, Problems, by, file_rule
from authority_file.checks.formats import RECORDS, is_record_path, windows_fault

# Notes for people and for Git, and what Windows, macOS and open editors leave unasked.
_HARMLESS = (
    r"readme(\.(md|txt|rst))?|\.(gitkeep|keep|gitignore|gitattributes|ds_store|directory)"
    r"|(eh)?thumbs\.db|desktop\.ini|icon\r|\._.*|~\$.*|\.~lock\..*|\..*\.sw[a-p]"
)
_CATS, _DOGS = "150 ## $a Cats", "150 ## $a Dogs"
_IN_PLACE = f"FILE r1/r1.xml\n{_CATS}"


@file_rule(
    ERROR,
    since=2,
    example=Example(
        wrong=f"FILE pets/r1.xml\n{_CATS}\n\nFILE Pets/r2.xml\n{_DOGS}",
        right=f"FILE pets/r1.xml\n{_CATS}\n\nFILE pets/r2.xml\n{_DOGS}",
    ),
)
def names_differ_only_in_case(listed: Listed, catalog: Catalog) -> Problems:
    """Two files or folders have names that differ only in case, or in how an accent is encoded.

    Windows and macOS take them for one, so a clone there silently holds only one of two such files.
    """
    if listed.twins:
        advice = "Rename or remove one of them."
        if is_record_path(listed.path):
            advice = "If they are different records, give one another 001 and name its file so."
        yield Problem(f"Windows or macOS cannot tell this from {', '.join(listed.twins)}.", advice)


@file_rule(ERROR, since=2, example=Example(wrong=f"FILE aux/r1.xml\n{_CATS}", right=_IN_PLACE))
def name_forbidden_on_windows(listed: Listed, catalog: Catalog) -> Problems:
    """A file or folder has a name that Windows forbids, or a path of over 180 characters.

    One such name keeps everyone on Windows from cloning or updating. Forbidden are the devices
    (CON, PRN, AUX, NUL, COM1, LPT1 and so on, with any suffix), control characters, `<>:"|?*\\`,
    and a period or blank at the end. Of the 259 characters that Windows allows a path, 79 are left
    for the clone's own folder.
    """
    fault = windows_fault(listed.path, is_folder=listed.is_folder)
    if fault:
        yield Problem(f"This cannot exist on Windows: {fault}.", "Rename it.")


@file_rule(ERROR, since=2, example=Example(wrong=f"FILE r1/r1.xlm\n{_CATS}", right=_IN_PLACE))
def unknown_file(listed: Listed, catalog: Catalog) -> Problems:
    """A file under authorities/ is neither .xml nor .json.

    It is not checked or built, so a record that is renamed so drops out of the file. Passed over
    are a README, .gitkeep, .gitignore and .gitattributes, what Windows and macOS leave unasked
    (Thumbs.db, desktop.ini, .DS_Store and names that start with `._`), and editors' lock files.
    """
    if listed.is_folder or listed.is_repository or listed.is_link or is_record_path(listed.path):
        return
    _, _, name = listed.path.rpartition("/")
    if listed.path.startswith(RECORDS + "/") and not re.fullmatch(_HARMLESS, name.lower()):
        yield Problem(
            "This file is not read: only .xml and .json files are records.",
            f"If it is a record, correct its name. Otherwise move it out of {RECORDS}/.",
        )


@file_rule(ERROR, since=2)
def embedded_repository(listed: Listed, catalog: Catalog) -> Problems:
    """A folder under authorities/ is a Git repository of its own, or a submodule.

    Git commits a pointer in place of its files, so its records reach neither colleagues nor the
    build. This comes of copying or cloning one authority file into another.
    """
    if listed.is_repository and listed.path.partition("/")[0] == RECORDS:
        yield Problem(
            "This folder is a Git repository of its own, so its files can miss every commit.",
            f"Move it out of {RECORDS}/ and import its records. If they are committed here "
            "already, only delete the .git inside it.",
        )


@file_rule(ERROR, since=2, example=Example(wrong=f"FILE ../r1.xml\n{_CATS}", right=_IN_PLACE))
def record_outside_authorities(listed: Listed, catalog: Catalog) -> Problems:
    """An .xml or .json file outside authorities/ is a single authority record.

    Moved or saved there, it is no part of the authority file. It is a warning if the file also has
    that record. An export, which is a collection or an array, is passed over, as is everything in
    dist/, rejected/, samples/ and tests/.
    """
    id = listed.stray_id
    if not id:
        return
    if catalog.has_id(id):
        yield Problem(
            f"This is a copy of {id} outside {RECORDS}/, and changes made in it have no effect.",
            "Import it if it has changes to keep, then delete it.",
            warning=True,
            remedy=by("import", listed.path),
        )
    else:
        yield Problem(
            f"This record is outside {RECORDS}/, so it is neither checked nor built.",
            f"Move it into {RECORDS}/, or import it and then delete it here.",
            remedy=by("import", listed.path),
        )
