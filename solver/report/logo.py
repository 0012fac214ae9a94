"""The office's logo: any common picture comes in, and a small PNG is kept."""

from io import BytesIO
from typing import NamedTuple

from solver.errors import Refusal, refusal
from solver.text.language import quoted, tr

_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")
# More than a camera gives. A small file can claim far more than a PC holds.
_MOST_PIXELS = 64_000_000
_WIDEST, _TALLEST = 150, 48  # on a page, in points
_PIXELS_TO_A_POINT = 5  # 360 to the inch, which prints sharply


class PrintedLogo(NamedTuple):
    png: bytes
    width: float  # in points
    height: float


def logo_from(content: bytes, name: str) -> bytes:
    """Gives a PNG no larger than a page needs, with nothing of the file in it but the picture."""
    return _printed(content, name).png


def printed_logo(content: bytes) -> PrintedLogo | None:
    """A logo that was damaged in its case file is left out, so that the result can still be published."""
    try:
        return _printed(content, "") if content else None
    except Refusal:
        return None


def _printed(content: bytes, name: str) -> PrintedLogo:
    from PIL import Image, ImageOps

    try:
        opened = Image.open(BytesIO(content), formats=_FORMATS)
        if opened.width * opened.height > _MOST_PIXELS:
            raise Image.DecompressionBombError
        upright = ImageOps.exif_transpose(opened)
        if upright.mode.startswith("I"):  # 16 bits of grey, which `convert` would clip to white
            upright = upright.convert("I").point(lambda grey: grey / 256)
        picture = upright.convert("RGBA")
    except Image.DecompressionBombError:
        problem = tr("The picture {name} is too large for a logo.", name=quoted(name))
        raise refusal(problem, tr("Open it in Paint and save a smaller copy.")) from None
    except Exception as error:  # the library raises all kinds for a damaged file
        problem = tr("{name} is damaged, or is not a kind of picture that can be used.", name=quoted(name))
        raise refusal(problem, tr("Save the logo as a PNG or JPEG picture, and choose that.")) from error
    picture.thumbnail((_WIDEST * _PIXELS_TO_A_POINT, _TALLEST * _PIXELS_TO_A_POINT))
    picture.info.clear()
    picture.save(file := BytesIO(), "PNG")
    scale = min(_WIDEST / picture.width, _TALLEST / picture.height)
    return PrintedLogo(file.getvalue(), picture.width * scale, picture.height * scale)
