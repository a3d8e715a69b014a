import ipaddress
import os
import socket
from pathlib import Path

import pytest
from builders import HELSINKI, missing

import geoflowloc


@pytest.fixture(autouse=True)
def _own_cache_and_loopback_only(tmp_path, monkeypatch):
    monkeypatch.setenv("GEOFLOWLOC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("NO_PROXY", "*")
    monkeypatch.setenv("no_proxy", "*")
    look_up = socket.getaddrinfo

    def loopback_only(host, *rest, **options):
        if host not in (None, "localhost") and not ipaddress.ip_address(host).is_loopback:
            raise ValueError(f"A test tried to reach {host}")
        return look_up(host, *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", loopback_only)


@pytest.fixture(scope="session")
def shared():
    if not os.environ.get("GEOFLOWLOC_SHARED"):
        missing("set GEOFLOWLOC_SHARED to the folder that holds data/ and scenarios/")
    return Path(os.environ["GEOFLOWLOC_SHARED"])


@pytest.fixture(scope="session")
def helsinki():
    return geoflowloc.read_network(HELSINKI)
