package polder.app.ui.internal.document;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SeparatorMenuItem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.controls.UiServices;
import polder.app.ui.internal.shell.CommandBars;
import polder.app.ui.internal.shell.Preferences;
import polder.app.work.Texts;
import polder.gl.view.CloudView;

/** The File menu: the commands that open, save, import and export. */
public final class FileCommands {
  private final UiServices ui;
  private final Documents documents;
  private final ProjectOpener opener;
  private final Preferences preferences;
  private final Path recoveryFolder;

  public FileCommands(
      UiServices ui,
      Documents documents,
      ProjectOpener opener,
      Preferences preferences,
      Path recoveryFolder) {
    this.ui = ui;
    this.documents = documents;
    this.opener = opener;
    this.preferences = preferences;
    this.recoveryFolder = recoveryFolder;
  }

  /**
   * Adds the menu and its buttons for an open project.
   *
   * @param mapArea what the map shows, in the project's units
   */
  public void addTo(
      CommandBars bars,
      Session session,
      Importer importer,
      Exporter exporter,
      CloudView view,
      Supplier<Envelope> mapArea) {
    List<Action> opening = opening();
    List<Action> saving = saving(session);
    List<Action> exchange =
        List.of(
            new Action("import", "mdi2f-file-import-outline", "Shortcut+I", importer::importChosen),
            new Action("exportShapes", "", "", () -> exporter.export("files.exportShapes")),
            new Action("exportPoints", "", "", () -> exporter.export("files.points")),
            new Action("exportGround", "", "", exporter::exportGround),
            new Action("exportPicture", "", "Shortcut+P", () -> exporter.exportPicture(view)),
            new Action("pack", "", "", () -> exporter.pack(mapArea.get())));
    bars.addButtons(
        List.of(opening.get(0).button(), saving.get(0).button(), exchange.get(0).button()));
    bars.addMenu("file", opening, saving, exchange, List.of(cache(), quit()))
        .getItems()
        .add(opening.size(), recent());
  }

  /** The menu bar of a window with no project. */
  public MenuBar startMenuBar() {
    var menu = new Menu(Texts.get("menu.file"));
    opening().forEach(action -> menu.getItems().add(action.item()));
    menu.getItems().addAll(recent(), new SeparatorMenuItem(), cache().item(), quit().item());
    return new MenuBar(menu);
  }

  /**
   * A card with the ways to open something.
   *
   * @param close takes it away; null where there is nothing behind it
   */
  public Node welcome(@Nullable Runnable close) {
    return new Welcome(opening(), preferences.recent(), path -> opener.open(List.of(path)), close);
  }

  private List<Action> opening() {
    return List.of(
        new Action(
            "open",
            "mdi2f-folder-open-outline",
            "Shortcut+O",
            () -> opener.open(ui.choosers().open("files.open"))),
        new Action(
            "openFolder",
            "mdi2f-folder-multiple-outline",
            "Shortcut+Shift+O",
            () -> opener.open(ui.choosers().folder().stream().toList())),
        new Action("openDemo", "mdi2i-image-filter-hdr", "Shortcut+Shift+D", opener::openDemo),
        new Action("openAddress", "", "", opener::openAddress),
        new Action(
            "openUnindexed", "", "", () -> opener.openUnindexed(ui.choosers().open("files.open"))));
  }

  private Menu recent() {
    var menu = new Menu(Texts.get("heading.recent"));
    preferences
        .recent()
        .forEach(
            path ->
                menu.getItems().add(Form.item(path.toString(), () -> opener.open(List.of(path)))));
    menu.setDisable(menu.getItems().isEmpty());
    return menu;
  }

  private List<Action> saving(Session session) {
    return List.of(
        new Action(
            "save",
            "mdi2c-content-save-outline",
            "Shortcut+S",
            () -> documents.save(session, false, () -> {})),
        new Action(
            "saveAs", "", "Shortcut+Shift+S", () -> documents.save(session, true, () -> {})));
  }

  private Action cache() {
    return new Action(
        "cache",
        "",
        "",
        () -> new CacheDialog(ui.jobs(), ui.dialogs(), ui.notices(), recoveryFolder).show());
  }

  private Action quit() {
    return new Action("quit", "", "Shortcut+Q", documents::quit);
  }
}
