"""The menu bar: the window's own commands, and those that the panes offer."""

from functools import partial

from PySide6.QtWidgets import QMenu, QMenuBar

from gui.shell import help as help_menu
from gui.shell.commands import WindowCommands
from gui.shell.parts import Parts
from gui.widgets.commands import Command, Entry, Submenu
from gui.widgets.labels import without_mnemonic
from solver.storage.examples import EXAMPLE_CASES
from solver.text.language import LANGUAGES, tr


def menu_bar(parts: Parts, commands: WindowCommands) -> QMenuBar:
    bar, workspace = QMenuBar(), parts.workspace
    menus: dict[str, list[Entry]] = {
        tr("&File"): _file_entries(parts, commands),
        tr("&Edit"): [commands.undo, commands.redo, None, *commands.clipboard, *workspace.data.edit_commands],
        tr("&Data"): [*workspace.data.commands, None, *_source_entries(parts)],
        tr("Ru&les"): [*workspace.rules.commands, None, _next_level_command(parts)],
        tr("&Run"): [
            commands.back,
            commands.next_round,
            commands.run_all,
            commands.cancel,
            None,
            commands.decide,
        ],
        tr("&View"): [*workspace.results.commands, None, *_view_entries(parts)],
        tr("&Help"): [
            Command(tr("&Guide"), partial(help_menu.show_guide, parts.window), "F1"),
            Command(tr("&Self-test"), partial(help_menu.run_self_test, parts.window)),
            Command(tr("&About"), partial(help_menu.show_about, parts.window)),
        ],
    }
    file_menu, *_ = [parts.actions.fill(bar.addMenu(title), entries) for title, entries in menus.items()]
    recent = QMenu(tr("Open &recent"), file_menu)
    recent.aboutToShow.connect(partial(_list_recent_files, recent, parts))
    file_menu.insertMenu(file_menu.actions()[1], recent)
    workspace.data.offer_context_menu(commands.clipboard)
    return bar


def _file_entries(parts: Parts, commands: WindowCommands) -> list[Entry]:
    files, needs_case = parts.files, parts.document.obstacle
    examples = [Command(tr(each.name), partial(files.open_example, each)) for each in EXAMPLE_CASES]
    save_lists = Command(tr("Save the three &lists…"), files.save_example_lists)
    return [
        commands.open,
        Command(tr("Open the clip&board as a table"), files.open_clipboard, "Ctrl+Shift+V"),
        Submenu(tr("Open an exa&mple"), [*examples, None, save_lists]),
        Command(tr("Save a blank &template…"), files.save_template),
        None,
        commands.save,
        Command(tr("Save &as…"), partial(files.save, ask_name=True), "Ctrl+Shift+S; F12", needs_case),
        Command(tr("&Close"), files.close, "Ctrl+W; Ctrl+F4", needs_case),
        None,
        commands.publish,
        Command(tr("Check an exported &workbook…"), files.check_workbook),
        None,
        Command(tr("E&xit"), parts.window.close, "Ctrl+Q"),
    ]


def _list_recent_files(menu: QMenu, parts: Parts) -> None:
    menu.clear()
    for number, path in enumerate(parts.files.preferences.recent_files, start=1):
        menu.addAction(f"&{number}  {without_mnemonic(str(path))}", partial(parts.files.open, path))
    if menu.isEmpty():
        menu.addAction(tr("No files yet")).setEnabled(False)


def _next_level_command(parts: Parts) -> Command:
    tip = tr(
        "For two levels: what each centre has won becomes a reserve in the case among their departments."
    )
    run = partial(parts.calculation.run, parts.files.open_with_reserves)
    return Command(
        tr("&Hand this result on to the next level…"), run, "", lambda: parts.calculation.obstacle, tip=tip
    )


def _source_entries(parts: Parts) -> list[Entry]:
    files = parts.files
    return [
        Command(tr("Re&place data…"), files.replace_data, obstacle=parts.document.obstacle),
        Command(
            tr("Review the &import…"),
            files.review_import,
            obstacle=lambda: "" if files.imported else tr("Open a spreadsheet first."),
        ),
    ]


def _view_entries(parts: Parts) -> list[Entry]:
    preferences = parts.files.preferences

    def language(code: str | None, name: str) -> Command:
        return Command(
            name, partial(parts.choose_language, code), is_checked=lambda: preferences.language == code
        )

    def theme(is_dark: bool | None, name: str) -> Command:
        return Command(
            name, partial(parts.choose_theme, is_dark), is_checked=lambda: preferences.is_dark == is_dark
        )

    system = tr("Same as the system")
    next_pane = partial(parts.workspace.focus_next_pane, parts.amount_bar.amount)
    return [
        Command(tr("&Next pane"), next_pane, "F6", parts.document.obstacle),
        None,
        Submenu(tr("&Language"), [language(*each) for each in [(None, system), *LANGUAGES.items()]]),
        Submenu(tr("&Theme"), [theme(None, system), theme(False, tr("Light")), theme(True, tr("Dark"))]),
    ]
