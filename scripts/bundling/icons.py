"""The application's icon, as each system wants it. Both formats are containers of PNG images."""

import struct

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from scripts.bundling.systems import ROOT
from wimp_gui.picture.export import render


def png(size: int) -> bytes:
    render.require_fonts()
    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ROOT / "resources" / "icons" / "wimp.svg")).render(painter)
    return render.png_of(image)


def ico() -> bytes:
    images = {size: png(size) for size in (16, 24, 32, 48, 64, 256)}
    head, offset = struct.pack("<HHH", 0, 1, len(images)), 6 + 16 * len(images)
    for size, image in images.items():
        head += struct.pack("<BBBBHHII", size % 256, size % 256, 0, 0, 1, 32, len(image), offset)
        offset += len(image)
    return head + b"".join(images.values())


def icns() -> bytes:
    images = {b"ic07": png(128), b"ic08": png(256), b"ic09": png(512)}
    body = b"".join(kind + struct.pack(">I", 8 + len(image)) + image for kind, image in images.items())
    return b"icns" + struct.pack(">I", 8 + len(body)) + body
