"""Where the program starts, and the one place where errors become messages and exit statuses."""

import gc
import io
import sys
from typing import NoReturn

from authority_file.cli.exits import quiet_stops, stop
from authority_file.cli.remedies import with_remedy
from authority_file.errors import AuthorityError

# The hook's arguments, as given and as they come through the alias `git authority`.
_HOOK = (["check", "--staged"], ["-C", "./", "check", "--staged"])


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        # Redirected on Windows, these would be in a code page that cannot hold most headings.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Records are many small tuples without cycles; frequent collection only costs time.
    gc.set_threshold(200_000)
    try:
        with quiet_stops():
            _dispatch()
    except AuthorityError as error:
        stop(with_remedy(str(error), error.remedy))
    except UnicodeEncodeError as error:
        # Only a surrogate cannot be encoded, and those stand for stray bytes in an argument.
        stop(f"{error.object!a} is not valid Unicode. Set the terminal to UTF-8 and retype it.")
    except OSError as error:
        place = error.filename2 or error.filename
        stop(f"{place}: {error.strerror}." if place else f"{error.strerror or error}.")
    except Exception:
        import traceback

        traceback.print_exc()
        stop("That is a fault in authority-file, not in your records. Please report it.")
    finally:
        # Or Python searches every module for cycles on its way out.
        gc.freeze()
    sys.exit(0)


def _dispatch() -> None:
    # Every commit waits for the hook, and importing click would add a fifth to its time.
    if sys.argv[1:] in _HOOK:
        from authority_file.cli.hook import check_staged

        check_staged()
        return
    from authority_file.cli.group import authority

    # Click would expand wildcards in every argument on Windows, headings included.
    authority(prog_name="authority", windows_expand_args=False)
