package polder.app.ui.internal.water;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.beans.property.ObjectProperty;
import org.jspecify.annotations.Nullable;
import polder.app.ui.internal.controls.CoalescingWorker;
import polder.app.ui.internal.document.Session;
import polder.app.work.FloodPictures;
import polder.app.work.internal.flood.GroundCover;
import polder.app.work.internal.maps.FloodMap;
import polder.app.work.internal.maps.WaterSurface;
import polder.flood.Flood;
import polder.gl.Water;
import polder.map.MapView;
import polder.scenario.internal.BaseData;

/** Makes the pictures of a flood for the map and the 3D view, in the background. */
final class FloodDisplay {
  /** Those of a 3D surface while it moves; at rest it has the ground's own pixels. */
  private static final double MOVING_SQUARES = 1.5e6;

  private static final javafx.util.Duration REST = javafx.util.Duration.millis(500);

  private final Session session;
  private final ObjectProperty<MapView.@Nullable Wash> wash;
  private final CoalescingWorker<Optional<Water>> surfaces;
  private final CoalescingWorker<Optional<FloodWash>> washes;
  private final CoalescingWorker<Optional<FloodPictures.Colours>> covers;
  private final PauseTransition rest = new PauseTransition(REST);
  private @Nullable BaseData coverBase;
  private FloodPictures.@Nullable Colours cover;
  private @Nullable FloodWash flooded;
  private List<Object> surfaceOf = List.of();

  FloodDisplay(
      Session session,
      ObjectProperty<@Nullable Water> water,
      ObjectProperty<MapView.@Nullable Wash> wash) {
    this.session = session;
    this.wash = wash;
    surfaces = session.worker("water", surface -> water.set(surface.orElse(null)));
    washes =
        session.worker(
            "map",
            found -> {
              flooded = found.orElse(null);
              updateWash();
            });
    covers =
        session.worker(
            "cover",
            found -> {
              cover = found.orElse(null);
              updateWash();
            });
    session.whenClosed(rest::stop);
  }

  private void updateWash() {
    wash.set(flooded != null ? flooded : cover != null ? cover::at : null);
  }

  /**
   * Finds the open water and the land outside the survey, which the map shows until there is a
   * flood. Null hides them.
   */
  void showCover(@Nullable BaseData base) {
    if (!Objects.equals(base, coverBase)) {
      coverBase = base;
      covers.request(
          () ->
              Optional.ofNullable(base)
                  .map(areas -> GroundCover.of(session.workspace.editedGround().on(areas))));
    }
  }

  /**
   * Shows a flood, or none.
   *
   * @param frame or {@link FloodPictures#DEEPEST}
   */
  void show(@Nullable Flood flood, FloodMap map, int frame) {
    Optional<Flood> shown = Optional.ofNullable(flood);
    washes.request(() -> shown.map(found -> new FloodWash(found, map, frame)));
    if (surfaceOf.equals(List.of(shown, frame))) {
      return;
    }
    surfaceOf = List.of(shown, frame);
    surfaces.request(() -> shown.map(found -> WaterSurface.water(found, frame, MOVING_SQUARES)));
    rest.stop();
    if (flood != null && flood.detail().bed().grid.size() > MOVING_SQUARES) {
      rest.setOnFinished(
          event -> surfaces.request(() -> Optional.of(FloodPictures.water(flood, frame))));
      rest.playFromStart();
    }
  }
}
