"""Noticing what a shell has done to a field on its way to us."""

import re

from authority_file.errors import AuthorityError

# In double quotes, PowerShell and Bash take $a for a variable and leave two blanks in its place.
_LOST_CODE = re.compile(r"\s*\d{3} [\d#\\_]{2}  \S")


def require_codes(*texts: str) -> None:
    for text in texts:
        if _LOST_CODE.match(text) and not re.search("[$ǂ‡]", text):
            raise AuthorityError(
                f'"{text}" seems to have lost its subfield codes to the shell. '
                "In PowerShell and Bash, put a field in 'single quotes'."
            )


def require_quoted(*fields: str) -> None:
    for field in fields:
        if re.fullmatch(r"=?\d{3}", field):
            raise AuthorityError(
                f'"{field}" is only a tag. Put the whole field in quotes: single ones in '
                "PowerShell and Bash, double ones in the Command Prompt."
            )
