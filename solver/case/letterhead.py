"""What makes a paper the office's own: its logo, and who signs."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Signatory:
    name: str
    role: str = ""


@dataclass(frozen=True)
class Letterhead:
    logo: bytes = field(default=b"", repr=False)  # a PNG, as `report.logo.logo_from` makes it
    logo_name: str = ""  # of the file that it came from
    signatories: tuple[Signatory, ...] = ()
