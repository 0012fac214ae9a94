"""Sets the language of the program's own text and of Qt's dialogs together."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QTranslator

from solver.text.language import set_language


def use_language(language: str) -> None:
    set_language(language)
    QCoreApplication.removeTranslator(_translator())
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if language != "en" and _translator().load(f"qtbase_{language}", folder):
        QCoreApplication.installTranslator(_translator())


@cache
def _translator() -> QTranslator:
    return QTranslator(QCoreApplication.instance())
