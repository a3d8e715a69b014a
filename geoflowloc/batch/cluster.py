"""Run jobs on a Dask cluster whose workers share no disk with this machine."""

import pickle
import time
import warnings
from collections.abc import Callable, Generator
from importlib.metadata import version

from geoflowloc.model.roads import Roads
from geoflowloc.support.errors import InputError

from .job import Job, Outcome, parcel_of, run_parcel

CONNECT_SECONDS = 15


def run_on_cluster(
    jobs: list[Job], network: Roads, address: str, tick: Callable[[], None]
) -> Generator[tuple[Job, Outcome], None, None]:
    """Yield outcomes as they come. The scheduler gives the work of a lost worker to another."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('A cluster needs Dask. Install it with: pip install "geoflowloc[dask]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address} ({error}). Check the address.") from None
    with client, warnings.catch_warnings():
        # Scattered data would be lost with its worker. As a task, the scheduler can make it again.
        warnings.filterwarnings("ignore", "Sending large graph")
        roads = client.submit(pickle.loads, pickle.dumps(network), pure=False)
        running = {
            client.submit(_run, pickle.dumps(parcel_of(job)), roads, version("geoflowloc"), pure=False): job
            for job in jobs
        }
        while running:
            tick()
            time.sleep(0.05)
            for future in [future for future in running if future.done()]:
                try:
                    outcome = future.result()
                except Exception as error:
                    outcome = f"The cluster could not run it: {error!r}"
                yield running.pop(future), outcome
                future.release()


def _run(packed: bytes, network: Roads, expected: str) -> Outcome:
    if version("geoflowloc") != expected:
        return f"A worker has geoflowloc {version('geoflowloc')}. Install {expected} on every worker."
    return run_parcel(pickle.loads(packed), network)
