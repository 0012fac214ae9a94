from io import BytesIO

import pytest
from PIL import Image

from solver.errors import Refusal
from solver.report.logo import logo_from, printed_logo
from tests.papers import picture


def kept(content):
    return Image.open(BytesIO(logo_from(content, "crest")))


@pytest.mark.parametrize(
    ("kind", "mode"),
    [("PNG", "P"), ("JPEG", "CMYK"), ("GIF", "P"), ("BMP", "1"), ("TIFF", "L"), ("WEBP", "RGB")],
)
def test_a_common_picture_becomes_a_small_png(kind, mode):
    logo = kept(picture(kind, (1500, 1000), mode))
    assert (logo.format, logo.size) == ("PNG", (360, 240))


def test_a_photograph_is_stood_upright_and_loses_its_notes():
    notes = Image.Exif()
    notes[0x0112], notes[0x013B] = 6, "Its author"
    logo = kept(picture("JPEG", exif=notes))
    assert logo.size == (40, 60) and not logo.getexif()


def test_transparency_and_deep_grey_are_kept():
    assert kept(picture(mode="RGBA", colour=(0, 0, 0, 0))).getpixel((0, 0))[3] == 0
    assert kept(picture(mode="I;16", colour=0x8000)).getpixel((0, 0)) == (128, 128, 128, 255)


@pytest.mark.parametrize(
    "content", [b"", b"<svg/>", b"%PDF-1.7", picture("JPEG", (400, 400))[:900]], ids=range(4)
)
def test_what_is_no_picture_is_refused_and_never_printed(content):
    with pytest.raises(Refusal, match=r"“crest” is damaged.*PNG or JPEG"):
        kept(content)
    assert printed_logo(content) is None


def test_a_vast_picture_is_refused():
    with pytest.raises(Refusal, match="too large"):
        kept(picture(size=(9000, 9000), mode="1"))


def test_a_logo_is_printed_in_proportion():
    assert printed_logo(picture(size=(3000, 100)))[1:] == (150, 5)
