"""An argument in the shell's terms."""

import shlex

from floodlab.messages import Argument, as_pairs


def as_flag(argument: Argument) -> str:
    """Return the flag for an argument, with its value ready to paste.

    >>> as_flag(Argument("min_coverage", 0.9)), as_flag(Argument("missing", ["no data", "-x"]))
    ('--min-coverage 0.9', "--missing 'no data' --missing=-x")
    """
    flag, value = "--" + argument.name.replace("_", "-"), argument.value
    if argument.name == "distribution":
        flag = "--dist"
    if argument.name == "dayfirst" and value is False:
        return "--monthfirst"
    if value is None or value is True:
        return flag
    if isinstance(value, dict):
        value = tuple(as_pairs(value))
    # A list is given by repeating the flag, and a tuple by several words after it.
    repeats = value if isinstance(value, list) else [value]
    return " ".join(_with_value(flag, each) for each in repeats)


def _with_value(flag: str, value: object) -> str:
    if isinstance(value, tuple):
        return " ".join([flag, *(shlex.quote(str(each)) for each in value)])
    text = f"{value:g}" if isinstance(value, float) else str(value)
    joint = "=" if text.startswith("-") else " "  # or else it would be taken for another flag
    return f"{flag}{joint}{shlex.quote(text)}"
