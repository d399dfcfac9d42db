package polder.app.ui.internal.compare;

import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import polder.cloud.lod.Camera;
import polder.gl.Appearance;
import polder.gl.Scan;
import polder.gl.view.CloudView;

/** Two 3D views with one camera, side by side or under a swipe. */
final class LinkedViews extends Region implements AutoCloseable {
  final List<CloudView> views;
  final BooleanProperty swiping = new SimpleBooleanProperty();
  private final List<Label> names = List.of(new Label(), new Label());
  private final Region handle = new Region();
  private final Rectangle clip = new Rectangle();
  private double swipe = 0.5;

  LinkedViews(Scan scan, Camera camera, Appearance look) {
    views = List.of(new CloudView(scan, camera, look), new CloudView(scan, camera, look));
    for (int i = 0; i < 2; i++) {
      CloudView other = views.get(1 - i);
      views
          .get(i)
          .cameraProperty()
          .addListener(
              (value, before, now) -> {
                if (!now.equals(other.camera())) {
                  other.setCamera(now);
                }
              });
      names.get(i).getStyleClass().addAll("legend", "heading");
    }
    handle.setId("swipe");
    handle.getStyleClass().add("swipe");
    handle.setOnMouseDragged(
        event -> {
          swipe =
              swiping.get()
                  ? Math.max(
                      0.02, Math.min(0.98, (handle.getLayoutX() + event.getX()) / getWidth()))
                  : swipe;
          requestLayout();
        });
    swiping.addListener((value, before, now) -> requestLayout());
    views.get(1).setClip(clip);
    getStyleClass().add("cloud");
    getChildren().addAll(views);
    getChildren().addAll(names);
    getChildren().add(handle);
  }

  void show(int side, String name, Appearance look) {
    names.get(side).setText(name);
    views.get(side).setAppearance(look);
  }

  @Override
  protected void layoutChildren() {
    double split = Math.rint(getWidth() * (swiping.get() ? swipe : 0.5));
    double second = swiping.get() ? 0 : split;
    views.get(0).resizeRelocate(0, 0, getWidth() - second, getHeight());
    views.get(1).resizeRelocate(second, 0, getWidth() - second, getHeight());
    clip.setX(split - second);
    clip.setWidth(getWidth());
    clip.setHeight(getHeight());
    handle.resizeRelocate(split - 6, 0, 13, getHeight());
    names.forEach(Label::autosize);
    names.get(0).relocate(10, 10);
    names.get(1).relocate(getWidth() - names.get(1).getWidth() - 10, 10);
  }

  @Override
  public void close() {
    views.forEach(CloudView::close);
  }
}
