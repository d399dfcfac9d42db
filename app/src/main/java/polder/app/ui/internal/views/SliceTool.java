package polder.app.ui.internal.views;

import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.app.ui.internal.document.Session;
import polder.cloud.Xyz;
import polder.cloud.lod.Slice;
import polder.gl.Appearance;
import polder.gl.Look;
import polder.map.Guide;

/** The slice: its band on the map, and the pane that shows it from the side. */
public final class SliceTool {
  /** Null while there is no slice. */
  public final ObjectProperty<@Nullable SlicePane> pane = new SimpleObjectProperty<>();

  private final Session session;
  private final CloudPane cloud;
  private final Xyz metres;

  public SliceTool(Session session, CloudPane cloud, ObservableValue<?> water) {
    this.session = session;
    this.cloud = cloud;
    metres = session.scan.metresPerUnit();
    Stream.of(session.layers, session.looks.appearance, water)
        .forEach(
            input ->
                input.addListener(
                    (value, before, now) ->
                        Optional.ofNullable(pane.get()).ifPresent(open -> show(open.slice))));
    session.whenClosed(this::close);
  }

  /** Lets the user draw a slice, which replaces the current one. */
  void draw() {
    session.editor.pickLine("hint.slice", this::place);
  }

  private void place(Coordinate from, Coordinate to) {
    SlicePane open = pane.get();
    if (from.distance(to) > 0) {
      show(
          new Slice(
              new Xyz(from.x, from.y, 0).times(metres),
              new Xyz(to.x, to.y, 0).times(metres),
              open != null
                  ? open.slice.thickness()
                  : Math.max(1, Math.rint(10 * session.scan.overview().spacing() * metres.y()))));
    }
  }

  private void show(Slice slice) {
    Appearance whole = cloud.appearance();
    // From the side there is no ground to rule or to cast shadows on, and shading would only hide
    // the colours.
    var flat =
        new Appearance(
            whole.layers(),
            whole.colouring(),
            false,
            whole.background(),
            whole.water(),
            Look.BARE
                .withHidden(whole.look().hidden())
                .withPointSize(Math.min(0.6, whole.look().pointSize())),
            whole.dye(),
            whole.reduction());
    SlicePane open = pane.get();
    if (open == null) {
      open = new SlicePane(session.scan, slice, flat, this::show, this::close);
      pane.set(open);
    }
    open.show(slice, flat);
    session.editor.setGuide(
        new Guide(
            onMap(slice.from()),
            onMap(slice.to()),
            onMap(slice.across().times(slice.thickness() / 2)),
            this::place));
  }

  private Coordinate onMap(Xyz position) {
    return new Coordinate(position.x() / metres.x(), position.y() / metres.y());
  }

  private void close() {
    Optional.ofNullable(pane.get()).ifPresent(open -> open.view.close());
    pane.set(null);
    session.editor.setGuide(null);
  }
}
