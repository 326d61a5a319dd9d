"""Files on this computer: the package's own folders, the cached records, and safe writing."""

import os
import secrets
import shutil
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path

import platformdirs

from floodlab.messages import Argument, FloodlabError


@contextmanager
def draft_in(folder: Path) -> Iterator[Path]:
    """Yield a hidden name for a file or a folder, and afterwards remove whatever still has it.

    `tempfile` will not do. What is made in its folders is private, and on Windows it stays so when
    it is moved out, which would close a shared folder to the class.
    """
    draft = folder / f".draft-{secrets.token_hex(6)}"
    try:
        yield draft
    finally:
        _remove(draft)


def remove_drafts(folder: Path) -> None:
    """Remove the drafts that a command left behind when it was killed."""
    for draft in folder.glob(".draft-" + "[0-9a-f]" * 12):
        _remove(draft)


def _remove(draft: Path) -> None:
    shutil.rmtree(draft, ignore_errors=True)
    with suppress(OSError):
        draft.unlink()


def write_whole(path: Path, data: bytes, overwrite: bool) -> None:
    """Write beside the target and then rename, so that an interruption leaves no half file.

    Without `overwrite`, a file that is there raises `FileExistsError`, and stays as it was.
    """
    with draft_in(path.parent) as draft:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if not overwrite:
            try:
                os.link(draft, path)  # unlike a rename, this refuses a name that is taken
                return
            except FileExistsError:
                raise
            except OSError:  # some drives have no links
                path.touch(exist_ok=False)
        os.replace(draft, path)


def on_disk(name: str) -> str:
    """Return a name as a path must spell it. An ASCII locale is given its bytes in UTF-8."""
    try:
        os.fsencode(name)
    except UnicodeError:
        return os.fsdecode(name.encode())
    return name


def as_text(name: str) -> str:
    """Return a name from the disk or the shell as text, even if the locale could not read it."""
    return name.encode(errors="surrogateescape").decode(errors="replace")


def not_written(path: Path, error: OSError) -> str:
    """Say why a file could not be written. On Windows, Excel locks a file that it has open."""
    return f"{path} could not be written: {error.strerror or error}. Close it if it is open"


def check_target(path: Path, endings: Sequence[str], overwrite: bool) -> None:
    """Refuse a path that could not be saved to, before any work is done."""
    if path.suffix.lower() not in endings:
        which = f"one of {', '.join(endings)}" if len(endings) > 1 else endings[0]
        raise FloodlabError(f"Give {path.name!r} a name that ends in {which}.")
    if not path.parent.is_dir():
        raise FloodlabError(f"There is no folder {path.parent}. Make it, or save elsewhere.")
    if path.is_dir():
        raise FloodlabError(f"{path} is a folder. Choose another name.")
    if path.exists() and not overwrite:
        raise _exists(path)


def save(path: Path, data: bytes, overwrite: bool) -> None:
    """Write a user's file whole, or say why it could not be written."""
    try:
        write_whole(path, data, overwrite)
    except FileExistsError:
        raise _exists(path) from None
    except OSError as error:
        raise FloodlabError(f"{not_written(path, error)}, or save elsewhere.") from None


def _exists(path: Path) -> FloodlabError:
    return FloodlabError(
        f"{path} exists. Choose another name, or give ",
        Argument("overwrite", True),
        " to replace it.",
    )


def stay_text(text: str | None) -> str:
    """Keep a spreadsheet from taking a name for a formula."""
    text = text or ""
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@")) else text


def shipped(folder: str) -> Path:
    """Return "data", "docs" or "notebooks": in an installed package, or beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    return package / folder if (package / folder).is_dir() else package.parent / folder


def _folder(variable: str) -> Path | None:
    return Path(os.path.expanduser(name)) if (name := os.environ.get(variable)) else None


def cache_folder() -> Path:
    """Return where downloads are kept."""
    return _folder("FLOODLAB_CACHE") or Path(platformdirs.user_cache_dir("floodlab"))


def find_cached(name: str) -> Path | None:
    """Return the file of this name in FLOODLAB_DATA, or else in the cache."""
    for place in (_folder("FLOODLAB_DATA"), cache_folder()):
        if place and os.path.isfile(place / name):  # Path.is_file raises in a forbidden folder
            return place / name
    return None


def is_supplied(path: Path) -> bool:
    """Return whether a file is in FLOODLAB_DATA."""
    return path.parent == _folder("FLOODLAB_DATA")


def save_to_cache(name: str, data: bytes) -> None:
    """Put a download in the cache, whole or not at all, with its date and checksum beside it."""
    path = cache_folder() / name
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, data, overwrite=True)
    with suppress(OSError):  # the record is cached, even if its date is lost
        path.with_suffix(".downloaded").write_text(f"{date.today()} {zlib.crc32(data)}\n")


def origin(path: Path) -> str:
    """Say when a cached file was downloaded, unless it has been changed or put there by hand."""
    with suppress(OSError, ValueError):
        day, checksum = path.with_suffix(".downloaded").read_text().split()
        if int(checksum) == zlib.crc32(path.read_bytes()):
            return f"The record was downloaded on {date.fromisoformat(day)}."
    day = str(date.fromtimestamp(path.stat().st_mtime))
    return f"The cached file was last changed on {day}, and its date of download is not known."
