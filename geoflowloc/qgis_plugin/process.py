"""Run the geoflowloc command in its own Python, with progress, cancelling and its own error messages."""

from __future__ import annotations

import configparser
import json
import os
import queue
import re
import subprocess
import threading
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlsplit

from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsProcessingException, QgsSettings

SETTING = "geoflowloc/python"
CLEARED = ("PYTHON", "PROJ_", "GDAL_", "OGR_", "CPL_", "GEOTIFF_", "LD_", "DYLD_", "QT_", "MPLBACKEND", "__PYVENV")
HOW_TO_SET = (
    "Install geoflowloc with pip in a Python 3.11 or later outside QGIS. Then choose that Python under "
    "Plugins > geoflowloc > Python interpreter, or run: geoflowloc qgis install"
)
POLL_S = 0.1
GRACE_S = 1.5


def interpreter() -> str:
    """The environment variable comes first, then the setting, then what `geoflowloc qgis install` recorded."""
    record = Path(__file__).with_name("interpreter.txt")
    recorded = record.read_text(encoding="utf-8").strip() if record.exists() else ""
    return os.environ.get("GEOFLOWLOC_PYTHON") or QgsSettings().value(SETTING, "") or recorded


def environment() -> dict[str, str]:
    """Without what points to QGIS's own Python, PROJ, GDAL and libraries."""
    kept = {name: value for name, value in os.environ.items() if not name.upper().startswith(CLEARED)}
    if root := os.environ.get("OSGEO4W_ROOT"):
        folders = kept.get("PATH", "").split(os.pathsep)
        kept["PATH"] = os.pathsep.join(each for each in folders if Path(root) not in Path(each).parents)
    return kept | proxies() | {"PYTHONUTF8": "1", "PYTHONSAFEPATH": "1", "GEOFLOWLOC_PLUGIN": "1"}


def proxies() -> dict[str, str]:
    """QGIS's own proxy settings, as the variables that a download heeds."""
    settings = QgsSettings()

    def value(key: str) -> Any:
        return settings.value(f"proxy/{key}", "") or ""

    if str(value("proxyEnabled")).lower() != "true" or value("proxyType") == "DefaultProxy" or not value("proxyHost"):
        return {}
    user, password = value("proxyUser"), value("proxyPassword")
    if value("authcfg"):
        stored = QgsAuthMethodConfig()
        QgsApplication.authManager().loadAuthenticationConfig(value("authcfg"), stored, True)
        user, password = stored.config("username"), stored.config("password")
    login = f"{quote(str(user), safe='')}:{quote(str(password), safe='')}@" if user else ""
    scheme = "socks5h" if value("proxyType") == "Socks5Proxy" else "http"
    address = f"{scheme}://{login}{value('proxyHost')}" + (f":{value('proxyPort')}" if value("proxyPort") else "")
    exempt = value("noProxyUrls")
    hosts = [urlsplit(each).hostname or each for each in ([exempt] if isinstance(exempt, str) else exempt) if each]
    found = {"http_proxy": address, "https_proxy": address} | ({"no_proxy": ",".join(hosts)} if hosts else {})
    return found | {name.upper(): each for name, each in found.items()}


def _start(python: str, arguments: list[str]) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [python, "-m", "geoflowloc", *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        env=environment(),
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _release(words: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", words)[:3]]


def check_interpreter(python: str) -> None:
    if not python:
        raise QgsProcessingException(f"No Python interpreter is set for geoflowloc. {HOW_TO_SET}")
    try:
        answer = _start(python, ["--version"]).communicate()[0].strip()
    except OSError as error:
        raise QgsProcessingException(f"{python} cannot be started ({error.strerror}). {HOW_TO_SET}") from None
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).with_name("metadata.txt"), encoding="utf-8")
    wanted, found = f"geoflowloc {metadata['general']['version']}", answer.rpartition("\n")[2]
    if not found.startswith("geoflowloc "):
        raise QgsProcessingException(f"{python} has no geoflowloc. {HOW_TO_SET}")
    if _release(found) < _release(wanted):  # a newer package keeps every flag and key
        raise QgsProcessingException(
            f"This plugin is for {wanted}, but {python} has the older {found}. Upgrade that, or get the plugin that "
            "matches it with: "
            "geoflowloc qgis install"
        )


def run_command(arguments: list[str], feedback: Any) -> bool:
    """False if the user cancelled."""
    python = interpreter()
    check_interpreter(python)
    lines: queue.Queue[str | None] = queue.Queue()
    with _start(python, [*arguments, "--json-progress"]) as process:

        def listen() -> None:
            for line in process.stdout or ():
                lines.put(line.rstrip())
            lines.put(None)

        listener = threading.Thread(target=listen, daemon=True)
        listener.start()
        try:
            said = _follow(lines, feedback)
            if said is not None:
                process.wait()
        finally:
            _stop(process)
            listener.join()
    if said is None:
        return False
    if process.returncode:
        text = "\n".join(said[-30:]).removeprefix("Error: ")
        raise QgsProcessingException(
            text or f"geoflowloc ended with status {process.returncode}, perhaps for lack of memory."
        )
    for line in filter(None, said):
        (feedback.pushWarning if line.startswith("Warning") else feedback.pushInfo)(line)
    return True


def _follow(lines: queue.Queue[str | None], feedback: Any) -> list[str] | None:
    """Show the progress, and give all else that was printed; None on cancelling."""
    said: list[str] = []
    stages = set()
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=POLL_S)
        except queue.Empty:
            continue
        if line is None:
            return said
        if not line.startswith('{"stage"'):
            said.append(line)
            continue
        update = json.loads(line)
        if update["stage"] not in stages:
            stages.add(update["stage"])
            feedback.setProgressText(update["stage"])
        # The number of stages is not known beforehand, so each fills a part of what is left of the bar.
        feedback.setProgress(max(feedback.progress(), 100 * (1 - 0.82 ** (len(stages) - 1 + (update["done"] or 0)))))
    return None


def _stop(process: subprocess.Popen[str]) -> None:
    process.terminate()
    try:
        process.wait(GRACE_S)
    except subprocess.TimeoutExpired:
        process.kill()
