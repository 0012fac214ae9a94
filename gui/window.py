"""The main window. It owns the document; all that it shows is built anew when the language changes."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QSize, Qt, QTimer, QUrl
from PySide6.QtGui import QCloseEvent, QDesktopServices, QDragEnterEvent, QDropEvent, QSessionManager
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget

from gui.files.commands import FileCommands
from gui.publishing.publisher import Publisher
from gui.publishing.writing import names_of
from gui.shell.amount_bar import AmountBar
from gui.shell.commands import WindowCommands
from gui.shell.menus import menu_bar
from gui.shell.parts import Parts
from gui.shell.showing import show_concern
from gui.shell.status_bar import StatusBar
from gui.shell.toolbar import Toolbar
from gui.shell.translation import use_language
from gui.shell.welcome import WelcomePage
from gui.shell.workspace import Workspace
from gui.state.calculation import Calculation
from gui.state.document import Document
from gui.state.worker import Worker
from gui.widgets.commands import Actions
from gui.widgets.labels import button
from gui.widgets.layouts import column, wrapped
from gui.widgets.notices import FloatingNotice, Tone
from gui.widgets.theme import use_theme
from solver.storage.casefile import SUFFIX
from solver.text.language import quoted, system_language, tr
from solver.version import PROGRAM

_FIRST_SIZE = QSize(1340, 800)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.calculation = Calculation(self.document, self)
        self.files = FileCommands(self.document, self)
        self._last_written = Path()
        self._build()
        self.document.changed.connect(self._show_document)
        self.document.undo_stack.cleanChanged.connect(self._show_document)
        self.files.written.connect(self._announce)
        self.files.autosave.failed.connect(self._warn_of_no_autosave)
        if isinstance(application := QApplication.instance(), QApplication):
            application.commitDataRequest.connect(self.keep_work)
        if not self.restoreGeometry(self.files.preferences.layout("window")):
            self.resize((self.screen().availableSize() - QSize(16, 40)).boundedTo(_FIRST_SIZE))

    def _build(self) -> None:
        self._pages = QStackedWidget()
        actions = Actions(self._pages)
        self.welcome = WelcomePage(self.files)
        self.workspace = Workspace(self.document, self.calculation, actions)
        self.amount_bar = AmountBar(self.document)
        self.publisher = Publisher(self.document, self.files, self.workspace.results.study, self._pages)
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.workspace)
        parts = Parts(
            self,
            self.document,
            self.calculation,
            self.files,
            self.publisher,
            self.workspace,
            self.amount_bar,
            actions,
            self.choose_language,
            self.choose_theme,
        )
        self.commands = WindowCommands(parts)
        self.setMenuBar(menu_bar(parts, self.commands))
        self.toolbar = Toolbar(parts, self.commands)
        self.setCentralWidget(centre := wrapped(layout := column(self.toolbar, (self._pages, 1))))
        layout.setSpacing(0)
        self._open_button = button(tr("Open it"), self._open_last_written)
        self.news = FloatingNotice(centre, self._open_button, button(tr("OK"), lambda: self.news.say("")))
        self.status = StatusBar(self.document, self.calculation)
        self.setStatusBar(self.status)
        self.workspace.data.summed.connect(self.status.figures.setText)
        actions.about_to_run.connect(self.workspace.finish_typing)
        for signal in (self.calculation.changed, self.document.undo_stack.indexChanged, self.files.noticed):
            signal.connect(actions.update)
        self.workspace.restore_layout(self.files.preferences)
        self.workspace.data.review_requested.connect(self.files.review_import)
        self.files.figure_requested.connect(self.workspace.data.step_editor.add_figure)
        self.workspace.data.step_editor.edited.connect(self.amount_bar.invite_typing)
        self._connect_publisher()
        self.files.noticed.connect(self.workspace.data.tell)
        self.files.about_to_act.connect(self.workspace.finish_typing)
        self._show_document()
        actions.update()

    def _connect_publisher(self) -> None:
        unit_page, publisher, run = self.workspace.results.unit, self.publisher, self.calculation.run
        unit_page.statement_requested.connect(lambda unit: run(partial(publisher.statement, unit)))
        unit_page.proof_requested.connect(lambda unit: run(partial(publisher.proof, unit)))
        publisher.published.connect(self._announce_publication)
        publisher.concern_followed.connect(partial(show_concern, self.workspace, self.calculation))

    def begin(self, files: list[Path]) -> None:
        self.files.begin(files[0] if files else None)
        self._mention_unopened(files[1:])

    def keep_work(self, session: QSessionManager) -> None:
        """The user logs off, or Windows restarts. Nobody may be there, so asking is the last resort."""
        self.workspace.finish_typing()
        if not self.files.autosave.save_now() and session.allowsInteraction():
            if not self.files.may_discard():
                session.cancel()
            session.release()

    def choose_language(self, language: str | None) -> None:
        self.files.preferences.language = language
        use_language(language or system_language())
        QTimer.singleShot(0, self, self._rebuild)  # the menu that sent this is about to be deleted

    def choose_theme(self, is_dark: bool | None) -> None:
        self.files.preferences.is_dark = is_dark
        use_theme(is_dark)

    def _rebuild(self) -> None:
        self.workspace.remember_layout(self.files.preferences)
        self._build()
        self.calculation.follow_document()

    def _show_document(self) -> None:
        document = self.document
        page = self.workspace if document.is_open else self.welcome
        if page is not self._pages.currentWidget():
            self._pages.setCurrentWidget(page)
            if document.is_open:
                self.amount_bar.begin_typing()
        name = document.name.replace("[*]", "[*][*]")  # Qt's own escape for its modified mark
        self.setWindowTitle(f"{name}[*] – {PROGRAM}" if document.is_open else f"{PROGRAM}[*]")
        self.setWindowModified(document.is_modified)
        self.news.say("")  # a file written earlier no longer shows this case

    def _announce(self, path: Path) -> None:
        self._show_document()
        self.status.follow()
        if path.suffix.lower() != SUFFIX:
            self._offer_to_open(path, tr("Saved as {name}.", name=quoted(str(path))), tr("Open it"))

    def _announce_publication(self, paths: list[Path]) -> None:
        folder = paths[0].parent
        text = tr("Written in {folder}: {names}.", folder=quoted(str(folder)), names=names_of(paths))
        self._offer_to_open(folder, text, tr("Open the folder"))

    def _offer_to_open(self, path: Path, text: str, invitation: str) -> None:
        self._last_written = path
        self._open_button.setText(invitation)
        self._open_button.setVisible(True)
        self.news.say(text)

    def _open_last_written(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(self._last_written))

    def _warn_of_no_autosave(self) -> None:
        self._warn(tr("Autosave is not working on this computer. Save your work often."))

    def _mention_unopened(self, files: list[Path]) -> None:
        if files:
            names = ", ".join(quoted(file.name) for file in files)
            self._warn(tr("The program opens one file at a time. Not opened: {names}.", names=names))

    def _warn(self, text: str) -> None:
        self._open_button.setVisible(False)
        self.news.say(text, Tone.WARNING)

    def _open_dropped(self, files: list[Path]) -> None:
        self.files.take_dropped(files[0])
        self._mention_unopened(files[1:])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(_dropped_files(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        # Later, so that Explorer is not held up by a dialog.
        if files := _dropped_files(event.mimeData()):
            QTimer.singleShot(0, self, partial(self._open_dropped, files))
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self.files.preferences.remember_layout("window", self.saveGeometry())
        self.workspace.remember_layout(self.files.preferences)
        self.files.autosave.stop()
        self.document.undo_stack.blockSignals(True)  # it would signal a change as it is destroyed
        for worker in self.findChildren(Worker):
            worker.cancel()


def _dropped_files(dropped: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in dropped.urls() if url.isLocalFile()]
