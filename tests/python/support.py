"""Running the tools, and streams put together from clv(5) without the package."""

import shlex
import struct
import subprocess
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASED = ROOT / "tests/formats/v1"


def run(command, folder=None, stdin=b""):
    """What a pipeline of tools prints."""
    shell = ["bash", "-e", "-o", "pipefail", "-c", command]
    done = subprocess.run(shell, cwd=folder, input=stdin, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def printed(path, record_type):
    """The units and the words of each column, as clv-cat prints them."""
    command = f"clv-cat --to table --record {record_type} --event 0"
    lines = run(command, stdin=path.read_bytes()).decode().splitlines()
    heading = max(i for i, line in enumerate(lines) if line.startswith("# units:"))
    names, units = lines[heading + 1].split()[1:], shlex.split(lines[heading])[2:]
    rows = [shlex.split(x) if '"' in x else x.split() for x in lines if not x.startswith("#")]
    return dict(zip(names, units)), {name: [r[i] for r in rows] for i, name in enumerate(names)}


def sealed(data):
    return data + struct.pack("<I", zlib.crc32(data))


def header(version=1):
    return sealed(bytes.fromhex("89434c560d0a1a0a") + struct.pack("<I", version))


def record(record_type, **columns):
    """Each column is a letter of `struct`, or s for text, then its unit, then its values."""
    descriptions, data, rows = b"", b"", 0
    for name, (letter, unit, *values) in columns.items():
        rows = len(values)
        if letter == "s":
            packed = b"".join(value.encode() + b"\0" for value in values)
        else:
            packed = struct.pack(f"<{rows}{letter}", *values)
        code = "fdiqsh".index(letter) + 1  # h stands for a type of a later release
        descriptions += struct.pack("<24s12sIQ", name.encode(), unit.encode(), code, len(packed))
        data += packed
    payload = struct.pack("<QQ", rows, len(columns)) + descriptions + data
    return sealed(struct.pack("<Q12s", len(payload), record_type.encode())) + sealed(payload)


def event(number, *content, status=0, reason=""):
    label = record(
        "event",
        event=("q", "", number),
        b=("d", "fm", 7.5),
        npart=("i", "", -1),
        centrality=("d", "%", -1),
        boost_invariant=("i", "", 0),
    )
    outcome = record("outcome", status=("i", "", status), reason=("s", "", reason))
    return b"".join([label, *content, outcome])


def start(kind="particles"):
    return header() + record("stage", key=("s", "", ".kind"), value=("s", "", kind))


def end(events, continues=0):
    return record("end", events=("q", "", events), continues=("i", "", continues))


def stream(*events, kind="particles"):
    return start(kind) + b"".join(events) + end(len(events))


def pions(count, **more):
    columns = {"sample": ("i", "", *[0] * count), "pdg": ("i", "", *[211] * count)}
    columns |= dict.fromkeys(["t", "x", "y", "z"], ("f", "fm", *[1] * count))
    columns |= dict.fromkeys(["E", "px", "py", "pz", "mass"], ("f", "GeV", *range(count)))
    return record("particles", **columns | {"charge": ("i", "e", *[1] * count)} | more)
