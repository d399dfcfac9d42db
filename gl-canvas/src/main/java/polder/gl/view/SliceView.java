package polder.gl.view;

import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import polder.cloud.lod.Slice;
import polder.cloud.lod.View;
import polder.gl.Appearance;
import polder.gl.Frame;
import polder.gl.RenderLoop;
import polder.gl.Scan;

/**
 * A slice from the side. The wheel zooms in on a height, and a drag moves the heights up and down.
 */
public final class SliceView extends Region implements AutoCloseable {
  private static final double ZOOM_PER_PIXEL = 0.004;

  private final Display display;
  private Slice slice;
  private Appearance appearance;
  private double low;
  private double high;
  private double grabbed;

  public SliceView(Scan scan, Slice slice, Appearance appearance) {
    this.slice = slice;
    this.appearance = appearance;
    double bottom = scan.groundLevel();
    double range =
        Math.max(4, scan.overview().heights().high() * scan.metresPerUnit().z() - bottom);
    low = bottom - 0.18 * range;
    high = bottom + 1.3 * range;
    display = new Display(scan, this);
    getChildren().add(display.image);
    layoutBoundsProperty().addListener((value, before, now) -> redraw());
    setOnMousePressed(event -> grabbed = heightAt(event.getY()));
    setOnMouseDragged(event -> hold(grabbed, event.getY(), high - low));
    setOnScroll(
        event ->
            hold(
                heightAt(event.getY()),
                event.getY(),
                Math.max(
                    0.2,
                    Math.min(1e7, (high - low) * Math.exp(-ZOOM_PER_PIXEL * event.getDeltaY())))));
  }

  private double heightAt(double y) {
    return high - (high - low) * y / getHeight();
  }

  /** Shows a range of heights in which one lies at a given pixel. */
  private void hold(double height, double y, double range) {
    high = height + range * y / getHeight();
    low = high - range;
    redraw();
  }

  public void show(Slice newSlice, Appearance newAppearance) {
    slice = newSlice;
    appearance = newAppearance;
    redraw();
  }

  private void redraw() {
    display.show((width, height) -> slice.view(low, high, width, height), appearance);
  }

  /** The view of the picture on show, in JavaFX's pixels. */
  public View shownView() {
    int width = Math.max(1, (int) getWidth());
    int height = Math.max(1, (int) getHeight());
    Frame shown = display.shown;
    return shown == null
        ? slice.view(low, high, width, height)
        : shown.view().resized(width, height);
  }

  /** Changes with every frame; null until the first. */
  public ReadOnlyObjectProperty<RenderLoop.@Nullable Status> statusProperty() {
    return display.status;
  }

  @Override
  public void close() {
    display.close();
  }
}
