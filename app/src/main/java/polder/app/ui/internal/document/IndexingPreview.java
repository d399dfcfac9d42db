package polder.app.ui.internal.document;

import java.util.Optional;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import polder.cloud.lod.Camera;
import polder.gl.Appearance;
import polder.gl.RenderLoop;
import polder.gl.Scan;
import polder.gl.view.CloudView;
import polder.scenario.layers.LayerStack;

/**
 * Shows a cloud while it is being indexed, more of it every second. It can be turned and zoomed,
 * and not yet drawn on.
 */
final class IndexingPreview {
  private final Pane holder;
  private final Timeline filling = new Timeline();
  private final StackPane pane = new StackPane();
  private @Nullable CloudView view;
  private @Nullable Camera start;

  IndexingPreview(Pane holder) {
    this.holder = holder;
    filling.setCycleCount(Animation.INDEFINITE);
  }

  void show(Scan scan) {
    start = Camera.fitting(scan.core(), 0, 42, holder.getWidth() / Math.max(1, holder.getHeight()));
    var shown =
        new CloudView(
            scan,
            start,
            new Appearance(
                LayerStack.EMPTY, scan.usualColouring(), true, Appearance.USUAL_BACKGROUND));
    view = shown;
    shown.setId("early");
    pane.getStyleClass().add("cloud");
    pane.getChildren().add(shown);
    holder.getChildren().add(pane);
    // Not before the last picture is finished, so that drawing never starves the indexing.
    filling
        .getKeyFrames()
        .add(
            new KeyFrame(
                javafx.util.Duration.seconds(1.5),
                event ->
                    Optional.ofNullable(shown.statusProperty().get())
                        .filter(RenderLoop.Status::finished)
                        .ifPresent(status -> shown.redraw())));
    filling.play();
  }

  /** Returns the camera, if the user has moved it. */
  Optional<Camera> close() {
    filling.stop();
    holder.getChildren().remove(pane);
    Optional.ofNullable(view).ifPresent(CloudView::close);
    return Optional.ofNullable(view).map(CloudView::camera).filter(camera -> !camera.equals(start));
  }
}
