"""The `floodlab` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from floodlab.cli import fit, lab, reproduce
from floodlab.errors import FloodlabError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See {self.prog} --help.\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status. What follows `--` goes to JupyterLab."""
    parser = _Parser(prog="floodlab", description="A workbook of flood frequency analysis.")
    parser.add_argument("--version", action="version", version=version("floodlab"))
    commands = parser.add_subparsers(title="commands")
    for command in (lab, reproduce, fit):
        command.add_to(commands)
    ours = list(sys.argv[1:] if arguments is None else arguments)
    split = ours.index("--") if "--" in ours and ours[0] == "lab" else len(ours)
    options = parser.parse_args(ours[:split], argparse.Namespace(run=None))
    options.for_jupyter = ours[split + 1 :]
    if options.run is None:
        parser.print_help()
        return 0
    if hasattr(sys.stdout, "reconfigure"):  # a console that lacks ³ or λ must not stop the run
        sys.stdout.reconfigure(errors="replace")
    try:
        return int(options.run(options))
    except BrokenPipeError:  # as with `floodlab reproduce | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (FloodlabError, OSError) as error:
        print("floodlab:", *fit.in_flags(str(error)).split(), file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
