"""Serves calls to one script. Exchange.cs gives the layout of requests and replies, and Interpreter.cs the signals."""

from __future__ import annotations

import faulthandler
import importlib.util
import json
import os
import platform
import struct
import sys
import traceback
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import TYPE_CHECKING, Any

from stap_files import OwnFiles
from stap_functions import INPUTS, Function, Refusal

if TYPE_CHECKING:
    from numpy.typing import NDArray

DONE, FAILED, SKIPPED = range(3)
SCRIPT = Path(os.environ["STAP_SCRIPT"])


class Host:
    """The other side. It takes the standard streams for itself, so that a script's prints and reads never meet them."""

    def __init__(self) -> None:
        self.requests, self.replies = os.dup(0), os.dup(1)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        for stream in (sys.stdout, sys.stderr):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
        self.marker = f"\n{os.environ.pop('STAP_MARKER')}\n".encode()
        self.exchange = open(os.environ.pop("STAP_EXCHANGE"), "r+b")

    def receive(self) -> tuple[NDArray[Any], NDArray[Any], Any] | None:
        if not os.read(self.requests, 1):
            return None
        self.exchange.seek(0)
        header = [int(number) for number in struct.unpack("7d", self.exchange.read(7 * 8))]
        return self.read_matrix(*header[:3]), self.read_matrix(*header[3:6]), json.loads(self.exchange.read(header[6]))

    def read_matrix(self, rows: int, columns: int, planes: int) -> NDArray[Any]:
        parts = numpy.empty((planes, columns, rows))
        self.exchange.readinto(parts.data)
        if planes == 1:
            return parts[0].T
        matrix = numpy.empty((columns, rows), complex)
        matrix.real, matrix.imag = parts
        return matrix.T

    def send(self, status: int, text: str = "", result: NDArray[Any] | None = None) -> None:
        planes = [] if result is None else [result.real, result.imag] if result.dtype.kind == "c" else [result]
        encoded = text.encode(errors="replace")
        self.exchange.seek(0)
        self.exchange.write(struct.pack("5d", *(planes[0].shape if planes else (0, 0)), len(planes), status, len(encoded)))
        self.exchange.writelines([plane.astype(float).tobytes("F") for plane in planes] + [encoded])
        # This also drops what was read ahead, which the host is about to replace.
        self.exchange.flush()
        os.write(self.replies, self.marker)


def load_script() -> ModuleType:
    specification = importlib.util.spec_from_file_location(SCRIPT.stem, SCRIPT)
    if specification is None or specification.loader is None:
        raise Refusal("its name must end in .py, in lower case")
    module = importlib.util.module_from_spec(specification)
    sys.modules.setdefault(SCRIPT.stem, module)
    sys.path[0], sys.argv = str(SCRIPT.parent), [str(SCRIPT)]
    specification.loader.exec_module(module)
    return module


def as_matrix(returned: object) -> NDArray[Any]:
    try:
        result = numpy.asarray(returned)
    except ValueError:
        result = numpy.asarray(None)
    if result.dtype.kind not in "iufc":
        what = "None" if returned is None else f"a {type(returned).__name__} that is no array of numbers"
        raise Refusal(f"it returned {what}. Return one array")
    if result.ndim not in (1, 2):
        raise Refusal(f"it returned an array of shape {result.shape}, but must return a matrix")
    return result if result.ndim == 2 else result[:, None]


def as_argument(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return SimpleNamespace(**{name: numpy.array(field) if isinstance(field, list) else field for name, field in value.items()})


def explain(fault: BaseException, files: OwnFiles) -> str:
    """Says where in the user's own code it happened."""
    if isinstance(fault, Refusal):
        return f"{SCRIPT.name}: {fault}"
    frames = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(fault.__traceback__)]
    message = str(fault)
    if isinstance(fault, SyntaxError) and fault.filename and fault.lineno:
        frames.append((fault.filename, fault.lineno))
        message = fault.msg
    own = [(Path(file).name, line) for file, line in frames if Path(file) in files.modules] or [(SCRIPT.name, 0)]
    inner, outer = (f"{name}, line {line}" if line else name for name, line in (own[-1], own[0]))
    caller = "" if own[-1][0] == own[0][0] else f" (from {outer})"
    return f"{inner}{caller}: {type(fault).__name__}{': ' if message else ''}{message}"


def serve(host: Host) -> None:
    files = OwnFiles(SCRIPT)
    try:
        module = load_script()
        functions = {name: Function(name, module) for name in INPUTS if callable(getattr(module, name, None))}
        if not functions:
            raise Refusal("it has no function weights(snapshots, steering, radar) or solve(dictionary, measurements, ...)")
        description = {
            "version": f"Python {platform.python_version()}, NumPy {numpy.__version__}",
            "functions": [function.describe() for function in functions.values()],
            "files": files.declare(getattr(module, "FILES", [])),
            "timeout": str(module.TIMEOUT) if hasattr(module, "TIMEOUT") else None,
        }
    except BaseException as fault:
        host.send(FAILED, explain(fault, files))
        sys.exit(0 if host.receive() is None else 1)
    host.send(DONE, json.dumps(description))
    while request := host.receive():
        first, second, (name, arguments, given) = request
        try:
            options = functions[name].convert(given)
            result = as_matrix(functions[name].target(first, second, *map(as_argument, arguments), **options))
            files.check_call(value for value in options.values() if isinstance(value, Path))
        except BaseException as fault:
            is_skip = type(fault).__name__ == "NotApplicable"
            host.send(SKIPPED if is_skip else FAILED, str(fault) if is_skip else explain(fault, files))
        else:
            host.send(DONE, result=result)


if __name__ == "__main__":
    connection = Host()
    faulthandler.enable()
    try:
        import numpy
    except ImportError as missing:
        cure = "Install it there, or name another interpreter in STAP_PYTHON"
        connection.send(FAILED, f"{sys.executable} has no NumPy ({missing}). {cure}")
        connection.receive()
    else:
        serve(connection)
