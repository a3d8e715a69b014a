"""Matplotlib figures without pyplot, which would need a display and keep global state."""

import warnings
from io import BytesIO

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

DPI = 150


def new_figure(width: float, height: float) -> Figure:
    figure = Figure(figsize=(width, height), dpi=DPI)
    FigureCanvasAgg(figure)
    return figure


def png_of(figure: Figure) -> bytes:
    stream = BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(stream, format="png", metadata={"Software": "geoflowloc"}, pil_kwargs={"compress_level": 3})
    return stream.getvalue()


def literal(text: str) -> str:
    """Names from data must not be read as mathematics."""
    return text.replace("$", r"\$")
