"""`floodlab fit`."""

import shlex
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace, RawDescriptionHelpFormatter
from pathlib import Path

from floodlab.analysis import export
from floodlab.analysis.analyze import Analysis, analyze
from floodlab.analysis.fits import suits_bulletin_17c
from floodlab.cli.fit_flags import GROUPS, READING
from floodlab.cli.wording import as_flag
from floodlab.distributions.catalog import FAMILIES, distribution_named
from floodlab.io.choices import where_from
from floodlab.io.files import check_target
from floodlab.io.gauges import CHOICES, gauge
from floodlab.io.read import read
from floodlab.messages import Argument, FloodlabError, Message


def describe_fit(parser: ArgumentParser) -> None:
    """Describe the command."""
    dists = "\n".join(f"  {name:12} {' '.join(dist.methods)}" for name, dist in FAMILIES.items())
    parser.usage = "floodlab fit (FILE | --gauge NUMBER) [options]"
    parser.description = (
        "Design floods, with confidence intervals, from a file of peaks or daily flows.\n"
        "For example: floodlab fit river.csv --dist gumbel --return-periods 25 100 500"
    )
    parser.epilog = f"distributions and estimation methods (the first is the default):\n{dists}"
    parser.formatter_class = RawDescriptionHelpFormatter
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument(
        "file", nargs="?", metavar="FILE", help="text or Excel; - for standard input"
    )
    source.add_argument(
        "--gauge", metavar="NUMBER", help="a Water Survey of Canada or USGS number; see --kind"
    )
    parser.add_argument("--refresh", action="store_true", help="download the --gauge again")
    parser.add_argument("--dist", metavar="NAME", help="default: gev, or gp for a partial series")
    parser.add_argument("--method", help="estimation method; see the list below")
    parser.add_argument("--json", action="store_true", help="print JSON in place of the table")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="save a .png, .svg or .pdf")
    parser.add_argument(
        "--report", type=Path, metavar="FILE", help="save a report as .html; or .csv or .json"
    )
    parser.add_argument("--overwrite", action="store_true", help="let --report replace a file")
    for title, options in GROUPS.items():
        group = parser.add_argument_group(title)
        for name, settings in options.items():
            group.add_argument(f"--{name.replace('_', '-')}", default=SUPPRESS, **settings)


def run_fit(options: Namespace) -> int:
    """Read the file, analyze it, and print the results."""
    names = [name for group in GROUPS.values() for name in group]
    given = {name: value for name, value in vars(options).items() if name in names}
    reading = {name: given.pop(name) for name in GROUPS[READING] if name in given}
    if "where" in reading:
        reading["where"] = where_from(reading["where"])
    if given.get("shapes") == ["any"]:
        given["shapes"] = "any"
    added = [(flow, None, False) for flow in given.pop("add_flood", [])]
    added += [(flow, year, True) for year, flow in given.pop("historic", [])]
    # A misspelt name is reported before any download.
    dist = options.dist and distribution_named(options.dist)
    _check_outputs(options)
    if options.gauge is None:
        if options.refresh:
            raise FloodlabError(Argument("refresh"), " is for a gauge. Leave it out.")
        record = read(sys.stdin.buffer if options.file == "-" else Path(options.file), **reading)
    else:
        if others := [name for name in reading if name not in ("kind", *CHOICES)]:
            raise FloodlabError(Argument(others[0]), " is for a file. Leave it out.")
        record = gauge(options.gauge, refresh=options.refresh, **reading)
    as_read = record
    if "convert" in given:
        record = record.converted(given.pop("convert"))
    try:
        analysis = analyze(record, [(dist, options.method)], add_floods=added, **given)
    except FloodlabError as error:
        # What was read may well be the cause.
        found = f"{export.heading(record)}; the largest is {record.values.max():g}"
        raise FloodlabError(error.message, f" Read: {found}.") from None
    faults = _save(analysis, options)
    write = export.as_json if options.json else export.as_text
    print(write(analysis, as_flag))
    if analysis.fits[0].method != "ema" and suits_bulletin_17c(as_read):
        advice = "This is a US peak record. To follow Bulletin 17C, the federal guideline, run:"
        command = _for_bulletin_17c(options)
        print(f"\n{advice}\n  {command}", file=sys.stderr if options.json else sys.stdout)
    if faults:
        raise FloodlabError(*faults)
    return 0


def _for_bulletin_17c(options: Namespace) -> str:
    """Return the command that fits the same floods by the Bulletin, for the same design."""
    source = [options.file] if options.gauge is None else ["--gauge", options.gauge]
    words = [shlex.join(["floodlab", "fit", *source])]
    kept = GROUPS[READING] | GROUPS["units"] | GROUPS["what if"] | GROUPS["flagged floods"]
    kept |= {name: GROUPS["fitting"][name] for name in ("return_periods", "level", "design_life")}
    for name, settings in kept.items():
        if (value := getattr(options, name, None)) is not None:
            several = (
                tuple(x if isinstance(x, str) else f"{x:g}" for x in value)
                if "nargs" in settings
                else value
            )
            words.append(as_flag(Argument(name, several)))
    return " ".join([*words, "--dist logpearson3 --method ema --interval bulletin17c"])


def _check_outputs(options: Namespace) -> None:
    """Refuse, before any work, a file that could not be written or would replace the record."""
    if options.plot and options.plot.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise FloodlabError("Give the plot a name that ends in .png, .svg or .pdf.")
    taken = {Path(options.file).expanduser().resolve(): "record"} if options.file else {}
    for name, path in (("plot", options.plot), ("report", options.report)):
        if path and (other := taken.setdefault(path.expanduser().resolve(), name)) != name:
            raise FloodlabError(f"The {name} would replace the {other}. Give it another name.")
    for path, overwrite in _outputs(options):
        from floodlab.analysis import saving

        check_target(path.expanduser(), saving.KINDS, overwrite)


def _outputs(options: Namespace) -> list[tuple[Path, bool]]:
    """Return each file that was asked for, and whether it may replace one."""
    asked = ((options.plot, True), (options.report, options.overwrite))
    return [(path, overwrite) for path, overwrite in asked if path]


def _save(analysis: Analysis, options: Namespace) -> list[Message]:
    """Save the plot and the report. Return why either failed, which must not stop the rest."""
    faults = []
    for path, overwrite in _outputs(options):
        # Imported only here, so that a table alone does not wait for matplotlib.
        from floodlab.analysis import saving

        try:
            saving.save(analysis, path, overwrite, as_flag)
        except FloodlabError as error:
            faults.append(Message(error.message, "\n"))
    return faults
