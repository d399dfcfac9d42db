package polder.app.ui.internal.views;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import polder.app.ui.internal.controls.Dialogs;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.cloud.lod.Camera;
import polder.gl.view.CloudView;
import polder.scenario.Viewpoint;

/** Saves the camera under a name, and offers the saved ones in a menu. */
record Viewpoints(Session session, CloudView view, Dialogs dialogs) {
  /** Keeps them listed after the items that the menu has now. */
  void listIn(Menu menu) {
    int fixed = menu.getItems().size();
    var listed = new AtomicReference<List<Viewpoint>>(List.of());
    session.observe(
        project -> {
          if (!project.viewpoints().equals(listed.getAndSet(project.viewpoints()))) {
            menu.getItems().remove(fixed, menu.getItems().size());
            list(project.viewpoints(), menu);
          }
        });
  }

  private void list(List<Viewpoint> points, Menu menu) {
    var delete = new Menu(Texts.get("menu.deleteViewpoint"));
    for (int i = 0; i < points.size(); i++) {
      Viewpoint point = points.get(i);
      MenuItem item = Form.item(point.name(), () -> view.flyTo(Workspace.cameraAt(point)));
      item.setAccelerator(i < 9 ? KeyCombination.valueOf("Shortcut+" + (i + 1)) : null);
      menu.getItems().add(item);
      delete
          .getItems()
          .add(
              Form.item(
                  point.name(),
                  () ->
                      session.edit(
                          "edit.viewpoint",
                          project ->
                              project.withViewpoints(
                                  project.viewpoints().stream()
                                      .filter(other -> !other.equals(point))
                                      .toList()))));
    }
    delete.setDisable(points.isEmpty());
    menu.getItems().add(delete);
  }

  void save() {
    Camera camera = view.camera();
    dialogs
        .askText(
            "viewpoint",
            Texts.get("viewpoint.name", session.history.project().viewpoints().size() + 1))
        .ifPresent(
            name -> {
              var point =
                  new Viewpoint(
                      name,
                      camera.target().x(),
                      camera.target().y(),
                      camera.target().z(),
                      camera.distance(),
                      camera.heading(),
                      camera.tilt());
              session.edit(
                  "edit.viewpoint",
                  project ->
                      project.withViewpoints(
                          Stream.concat(
                                  project.viewpoints().stream()
                                      .filter(other -> !other.name().equals(name)),
                                  Stream.of(point))
                              .toList()));
            });
  }
}
