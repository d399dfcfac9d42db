package polder.app.ui.internal.views;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import polder.app.ui.internal.controls.Action;
import polder.app.work.Texts;
import polder.cloud.lod.Slice;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Scan;
import polder.gl.view.SliceView;
import polder.map.Overlay;

/** A slice from the side, with its axes and the buttons that move it through the cloud. */
public final class SlicePane extends BorderPane {
  private static final Color INK = Color.gray(0.92);

  public final SliceView view;
  public Slice slice;

  private final Label scale = new Label();

  /**
   * Shows a first slice.
   *
   * @param changed receives the slice that the user asks for
   */
  SlicePane(
      Scan scan, Slice first, Appearance appearance, Consumer<Slice> changed, Runnable close) {
    slice = first;
    view = new SliceView(scan, first, appearance);
    view.setId("slice-view");
    var axes = new Overlay(this::paintAxes);
    view.statusProperty()
        .addListener(
            (value, before, now) -> {
              axes.repaint();
              View shown = view.shownView();
              scale.setText(
                  Texts.get(
                      "slice.scale",
                      slice.length(),
                      shown.stretch() * shown.focalY() / shown.focalX()));
            });
    var picture = new StackPane(view, axes);
    picture.getStyleClass().add("cloud");
    picture.setMinHeight(60);
    var thickness = new Spinner<Double>(0.1, 10_000, first.thickness(), 1);
    thickness.setId("slice-thickness");
    thickness.setEditable(true);
    thickness.setPrefWidth(90);
    thickness
        .valueProperty()
        .addListener(
            (value, before, now) ->
                Optional.ofNullable(now)
                    .ifPresent(
                        metres -> changed.accept(new Slice(slice.from(), slice.to(), metres))));
    DoubleConsumer step = steps -> changed.accept(slice.moved(steps * slice.thickness()));
    var title = new Label(Texts.get("tool.slice"));
    title.getStyleClass().add("heading");
    scale.getStyleClass().add("caption");
    scale.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(scale, Priority.ALWAYS);
    var bar =
        new HBox(
            title,
            scale,
            new Label(Texts.get("slice.thickness")),
            thickness,
            new Action("sliceNearer", "mdi2a-arrow-down", "", () -> step.accept(-1)).button(),
            new Action("sliceFurther", "mdi2a-arrow-up", "", () -> step.accept(1)).button(),
            new Action("closeSlice", "mdi2c-close", "", close).button());
    bar.getStyleClass().add("slice-bar");
    setTop(bar);
    setCenter(picture);
  }

  void show(Slice next, Appearance appearance) {
    slice = next;
    view.show(next, appearance);
  }

  /** The least of 1, 2 or 5 times a power of ten that is no less than a length. */
  private static double roundUp(double length) {
    double power = Math.pow(10, Math.floor(Math.log10(length)));
    return power * (length <= power ? 1 : length <= 2 * power ? 2 : length <= 5 * power ? 5 : 10);
  }

  private void paintAxes(GraphicsContext graphics) {
    View shown = view.shownView();
    double top = shown.unproject(0, 0, 0).z();
    double bottom = shown.unproject(0, shown.height(), 0).z();
    double step = roundUp((top - bottom) * 30 / shown.height());
    graphics.setFont(Font.font(11));
    graphics.setLineWidth(1);
    graphics.setStroke(INK.deriveColor(0, 1, 1, 0.16));
    graphics.setFill(INK);
    graphics.setTextAlign(TextAlignment.LEFT);
    for (long line = (long) Math.ceil(bottom / step); line * step < top; line++) {
      double y = Math.floor((top - line * step) / (top - bottom) * shown.height()) + 0.5;
      graphics.strokeLine(0, y, shown.width(), y);
      if (y > 14 && y < shown.height() - 18) {
        graphics.fillText(Texts.get("unit.metres", line * step), 6, y - 3);
      }
    }
    double along = roundUp(110 / shown.focalX());
    graphics.fillText("A", 6, shown.height() - 6);
    graphics.setTextAlign(TextAlignment.CENTER);
    graphics.fillText("B", shown.width() - 10, shown.height() - 6);
    graphics.setStroke(INK);
    for (int tick = 1; tick * along * shown.focalX() < shown.width() - 45; tick++) {
      double x = Math.floor(tick * along * shown.focalX()) + 0.5;
      graphics.strokeLine(x, shown.height() - 4, x, shown.height());
      graphics.fillText(Texts.get("unit.metres", tick * along), x, shown.height() - 7);
    }
  }
}
