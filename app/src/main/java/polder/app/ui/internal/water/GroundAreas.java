package polder.app.ui.internal.water;

import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import polder.app.ui.internal.controls.Action;
import polder.app.ui.internal.controls.Colours;
import polder.app.ui.internal.controls.Form;
import polder.app.ui.internal.document.Session;
import polder.app.work.Texts;
import polder.app.work.internal.flood.GroundCover;
import polder.scenario.Project;
import polder.scenario.internal.GroundArea;

/**
 * The key to what the map shows as water and as outside, and folded under it a way to redraw them.
 */
final class GroundAreas extends VBox {
  /** The newest areas are listed; an import may bring thousands. */
  private static final int LISTED = 6;

  private final Session session;
  private final VBox rows = new VBox(2);
  private List<GroundArea> listed = List.of();

  GroundAreas(Session session) {
    this.session = session;
    setSpacing(8);
    var buttons = new HBox(6);
    for (GroundArea.Kind kind : GroundArea.Kind.values()) {
      Button button = Form.button("ground.draw." + kind.label(), () -> draw(kind));
      button.setMaxWidth(Double.MAX_VALUE);
      HBox.setHgrow(button, Priority.ALWAYS);
      buttons.getChildren().add(button);
    }
    var folded =
        new TitledPane(
            Texts.get("ground.heading"),
            new VBox(8, Form.wrapped(Texts.get("ground.help"), "caption"), buttons, rows));
    folded.setId("ground-areas");
    folded.setExpanded(false);
    folded.getStyleClass().add("dense");
    getChildren()
        .addAll(
            new HBox(
                14,
                key("ground.key.water", GroundCover.WATER),
                key("ground.key.outside", GroundCover.OUTSIDE)),
            folded);
    session.observe(this::list);
  }

  private static Node key(String text, int argb) {
    Color colour = Colours.of(argb).deriveColor(0, 1, 1, (argb >>> 24) / 255.0);
    var label = new Label(Texts.get(text), new Rectangle(12, 12, colour));
    label.getStyleClass().add("caption");
    return label;
  }

  private void draw(GroundArea.Kind kind) {
    session.editor.pickArea(
        "ground.hint." + kind.label(),
        outline ->
            session.edit(
                "ground.edit",
                project ->
                    project.withBase(
                        project.base().adding(List.of(GroundArea.of(kind, outline, null))))));
  }

  private void keep(List<GroundArea> areas) {
    session.edit("ground.edit", project -> project.withBase(project.base().withAreas(areas)));
  }

  private void list(Project project) {
    List<GroundArea> areas = project.base().areas();
    if (areas.equals(listed)) {
      return;
    }
    listed = areas;
    int earlier = Math.max(0, areas.size() - LISTED);
    Stream<Node> newest =
        areas.subList(earlier, areas.size()).stream()
            .map(
                area ->
                    row(
                        Texts.get(
                            "ground.area",
                            Texts.get("ground.draw." + area.kind().label()),
                            project.georeference().toMetres(area.outline()).getArea() / 1e4),
                        areas.stream().filter(other -> !other.equals(area)).toList()));
    rows.getChildren().setAll(newest.toList());
    if (earlier > 0) {
      rows.getChildren()
          .add(0, row(Texts.get("ground.earlier", earlier), areas.subList(earlier, areas.size())));
    }
  }

  private Node row(String text, List<GroundArea> others) {
    var label = new Label(text);
    label.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(label, Priority.ALWAYS);
    var row =
        new HBox(
            label,
            new Action("deleteArea", "mdi2d-delete-outline", "", () -> keep(others)).button());
    row.setAlignment(Pos.CENTER_LEFT);
    row.getStyleClass().add("heading-row");
    return row;
  }
}
