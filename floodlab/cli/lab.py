"""`floodlab lab`."""

import os
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from floodlab.course.copying import copy_lessons, default_folder, handouts_within, is_handout
from floodlab.course.student_files import is_original, unpair
from floodlab.io.limits import MOST_BYTES
from floodlab.messages import FloodlabError

# jupytext would pair any old notebook that is uploaded or restored. The second option undoes a
# choice of its contents manager in someone's own settings.
_WITHOUT_PAIRING = (
    "--ServerApp.jpserver_extensions=jupyterlab_jupytext=False",
    "--ServerApp.contents_manager_class="
    "jupyter_server.services.contents.largefilemanager.AsyncLargeFileManager",
)
# It takes away jupytext's menus, which would do nothing. JupyterLab has no option for that.
_JUPYTER_SETTINGS = Path(__file__).parents[1] / "course" / "jupyter"


def describe_lab(parser: ArgumentParser) -> None:
    """Describe the command."""
    parser.description = (
        "Open the workbook. Lessons are copied to DIR first, never over your edits."
    )
    parser.epilog = "Options after -- go to JupyterLab, as in: floodlab lab -- --port 8890"
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        metavar="DIR",
        help="default: this folder if it holds lessons, or else floodlab-workbook",
    )
    parser.add_argument(
        "--copy-only", action="store_true", help="copy, but do not start JupyterLab"
    )


def run_lab(options: Namespace) -> int:
    """Copy what is missing, unpair what is paired, and start JupyterLab."""
    folder = options.folder or default_folder()
    if len(inside := handouts_within(folder)) > 1:
        raise FloodlabError(
            f"{folder} holds the folders of {len(inside)} students. Open one, such as {inside[0]}."
        )
    folder = inside[0] if inside else folder
    is_new = not folder.exists()
    written, kept = copy_lessons(folder)
    edition = " It is a handout, without solutions." if is_handout(folder) else ""
    counts = f"{len(written)} lessons copied, {len(kept)} kept as they were."
    print(f"{folder}: {counts}{edition}", flush=True)
    identical, notes = unpair(folder)
    if identical and not is_new:
        notes.append(f"Removed {identical} .py twins that only repeated their notebooks.")
    for note in notes:
        print(note, flush=True)
    if options.copy_only:
        return 0
    first = "00_start_here.ipynb"
    command = [sys.executable, "-m", "jupyterlab"]
    if (folder / first).exists():
        command.append(first)
    # Jupyter's own limit on a message, 10 MB, would drop a larger upload without a word.
    settings = {"websocket_max_message_size": 2 * MOST_BYTES}
    command.append(f"--ServerApp.tornado_settings={settings}")
    command.append("--ContentsManager.pre_save_hook=floodlab.course.student_files.before_saving")
    command.append(f"--LabApp.extra_labextensions_path={_JUPYTER_SETTINGS / 'labextensions'}")
    if not is_original(folder):
        command += _WITHOUT_PAIRING
        places = (str(_JUPYTER_SETTINGS), os.environ.get("JUPYTER_CONFIG_PATH"))
        os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, places))
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # usual in a container
        print("Running as root: notebooks can change any file on this machine.", flush=True)
        command.append("--allow-root")
    command += options.for_jupyter
    if os.name == "posix":  # become JupyterLab, so that Ctrl-C reaches it alone
        os.chdir(folder)
        os.execv(sys.executable, command)
    return subprocess.call(command, cwd=folder)
