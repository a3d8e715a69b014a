"""Matplotlib figures without pyplot, which would need a display and keep global state."""

import unicodedata
import warnings
from collections.abc import Iterable
from contextlib import suppress
from io import BytesIO

import matplotlib
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

DPI = 150
FONT = "DejaVu Sans"
JOINED_SCRIPTS = ("ARABIC", "HEBREW", "DEVANAGARI", "BENGALI", "GUJARATI", "GURMUKHI", "KANNADA", "KHMER", "MALAYALAM",
                  "MYANMAR", "ORIYA", "SINHALA", "TAMIL", "TELUGU", "TIBETAN")  # fmt: skip
"""Matplotlib sets their letters in the wrong order or form before its version 3.11."""


def new_figure(width: float, height: float) -> Figure:
    figure = Figure(figsize=(width, height), dpi=DPI)
    FigureCanvasAgg(figure)
    return figure


def png_of(figure: Figure) -> bytes:
    stream = BytesIO()
    use_fonts(figure)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(stream, format="png", metadata={"Software": "geoflowloc"}, pil_kwargs={"compress_level": 3})
    return stream.getvalue()


def use_fonts(drawing: Artist) -> None:
    texts = [each for each in drawing.findobj(Text) if not each.get_text().isascii()]
    families = fonts_for(each.get_text() for each in texts)[0]
    for text in texts:
        text.set_fontfamily(families)


def fonts_for(texts: Iterable[str]) -> tuple[list[str], set[str]]:
    """The installed families that have the letters of some texts, and the letters that cannot be set."""
    letters = {each for each in set("".join(texts)) if each.isprintable() and not each.isascii()}
    can_shape = matplotlib.__version_info__[:2] >= (3, 11)
    unshaped = {each for each in letters if not can_shape and unicodedata.name(each, "").startswith(JOINED_SCRIPTS)}
    families, lacking = [FONT], letters - unshaped
    upright = (each for each in font_manager.fontManager.ttflist if each.style == "normal" and "Last" not in each.name)
    for entry in sorted(
        upright, key=lambda each: (each.name != FONT, "Sans" not in each.name, each.name, each.weight != 400)
    ):
        if not lacking:
            break
        with suppress(OSError, RuntimeError):  # a font may be gone or damaged
            font = font_manager.get_font(entry.fname)
            if found := {each for each in lacking if font.get_char_index(ord(each))}:
                families += [entry.name] * (entry.name not in families)
                lacking -= found
    return families, lacking | unshaped


def literal(text: str) -> str:
    """Names from data must not be read as mathematics."""
    return text.replace("$", r"\$")
