package polder.app.ui.internal.views;

import java.util.Objects;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import polder.app.ui.internal.document.Session;
import polder.cloud.Box;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.gl.Scan;
import polder.gl.Water;
import polder.map.BaseMap;
import polder.map.MapView;
import polder.scenario.Layer;

/** The map and the 3D view of one project, and the camera moves that concern both. */
public final class ProjectViews {
  public final MapView map;
  public final CloudPane cloud;
  private final Session session;

  public ProjectViews(
      Session session,
      ObservableValue<@Nullable Water> water,
      ObservableValue<MapView.@Nullable Wash> wash) {
    this.session = session;
    cloud = new CloudPane(session, water);
    map = new MapView(session.editor, baseMap(), this::flyTo);
    map.setId("map");
    map.fit(footprint(session.scan.core()));
    session.whenClosed(map::close);
    session.looks.appearance.addListener(
        (value, before, now) -> {
          if (!now.colouring().equals(before.colouring())
              || !Objects.equals(now.dye(), before.dye())) {
            map.setBaseMap(baseMap());
          }
        });
    cloud
        .view
        .statusProperty()
        .addListener((value, before, now) -> map.setFootprint(cloud.view.footprint()));
    wash.addListener((value, before, now) -> map.setWash(now));
  }

  /** The scan from above, in the colours of the 3D view. */
  public BaseMap baseMap() {
    Scan scan = session.scan;
    return new BaseMap(
        scan.index(),
        scan.metresPerUnit(),
        session.looks.appearance.get().colouring(),
        scan.overview().spacing() * scan.metresPerUnit().y(),
        session.looks.appearance.get().dye());
  }

  public static Envelope footprint(Box box) {
    return new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y());
  }

  private Xyz onGround(Coordinate place) {
    return new Xyz(
        place.x * session.scan.metresPerUnit().x(),
        place.y * session.scan.metresPerUnit().y(),
        session.ground.at(place));
  }

  /** Turns the 3D view to a place and, from far out, moves in until houses can be told apart. */
  private void flyTo(Coordinate place) {
    Camera now = cloud.view.camera();
    cloud.view.flyTo(
        new Camera(
            onGround(place),
            Math.min(
                now.distance(),
                900 * session.scan.overview().spacing() * session.scan.metresPerUnit().y()),
            now.heading(),
            now.tilt()));
  }

  void fitAll() {
    map.fit(footprint(session.scan.core()));
    cloud.view.fitAll();
  }

  public void zoomToChosen() {
    session
        .editor
        .shape()
        .map(shape -> shape.geometry().getEnvelopeInternal())
        .or(() -> session.editor.layer().map(Layer::envelope))
        .filter(area -> !area.isNull())
        .ifPresent(this::zoomTo);
  }

  /** Brings an area, in the project's units, into both views. */
  public void zoomTo(Envelope area) {
    Xyz centre = onGround(area.centre());
    Xyz half =
        new Xyz(area.getWidth(), area.getHeight(), 0)
            .times(session.scan.metresPerUnit())
            .times(0.65)
            .plus(new Xyz(25, 25, 0));
    var box = new Box(centre.minus(half), centre.plus(half));
    map.fit(footprint(box));
    Camera now = cloud.view.camera();
    cloud.view.flyTo(
        Camera.fitting(
            box,
            now.heading(),
            Math.max(25, now.tilt()),
            cloud.getWidth() / Math.max(1, cloud.getHeight())));
  }
}
