"""Run the command line as `python -m floodlab`."""

from floodlab.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
