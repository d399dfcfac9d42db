package polder.app.ui;

import java.util.List;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SeparatorMenuItem;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;

/** The commands that open, save, import and export. */
final class FileMenu {
  private FileMenu() {}

  static List<Action> opening(MainWindow window) {
    return List.of(
        new Action(
            "open",
            "mdi2f-folder-open-outline",
            "Shortcut+O",
            () -> window.documents.open(window.choosers.open("files.open"))),
        new Action(
            "openFolder",
            "mdi2f-folder-multiple-outline",
            "Shortcut+Shift+O",
            () -> window.documents.open(window.choosers.folder().stream().toList())),
        new Action(
            "openDemo", "mdi2i-image-filter-hdr", "Shortcut+Shift+D", window.documents::openDemo),
        new Action("openAddress", "", "", window.documents::openAddress),
        new Action(
            "openUnindexed",
            "",
            "",
            () -> window.documents.openUnindexed(window.choosers.open("files.open"))));
  }

  static Menu recent(MainWindow window) {
    var menu = new Menu(Texts.get("heading.recent"));
    window
        .settings
        .recent()
        .forEach(
            path ->
                menu.getItems()
                    .add(Form.item(path.toString(), () -> window.documents.open(List.of(path)))));
    menu.setDisable(menu.getItems().isEmpty());
    return menu;
  }

  static List<Action> saving(MainWindow window, Session session) {
    return List.of(
        new Action(
            "save",
            "mdi2c-content-save-outline",
            "Shortcut+S",
            () -> window.documents.save(session, false, () -> {})),
        new Action(
            "saveAs",
            "",
            "Shortcut+Shift+S",
            () -> window.documents.save(session, true, () -> {})));
  }

  static List<Action> transfers(Workbench workbench) {
    Transfers transfers = workbench.transfers;
    return List.of(
        new Action("import", "mdi2f-file-import-outline", "Shortcut+I", transfers::importChosen),
        new Action("exportShapes", "", "", () -> transfers.export("files.exportShapes")),
        new Action("exportPoints", "", "", () -> transfers.export("files.points")),
        new Action("exportGround", "", "", transfers::exportGround),
        new Action(
            "exportPicture", "", "Shortcut+P", () -> transfers.exportPicture(workbench.cloud.view)),
        new Action("pack", "", "", () -> transfers.pack(workbench.map.surface().visible())));
  }

  static Action cache(MainWindow window) {
    return new Action("cache", "", "", window.documents::showCache);
  }

  static Action quit(MainWindow window) {
    return new Action("quit", "", "Shortcut+Q", window.documents::quit);
  }

  /** For a window with no project. */
  static MenuBar bare(MainWindow window) {
    var menu = new Menu(Texts.get("menu.file"));
    opening(window).forEach(action -> menu.getItems().add(action.item()));
    menu.getItems()
        .addAll(recent(window), new SeparatorMenuItem(), cache(window).item(), quit(window).item());
    return new MenuBar(menu);
  }
}
