package polder.scenario.layers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.operation.internal.Field;
import polder.scenario.operation.internal.OperationType;

/** A layer of any kind of operation, for the tests that every kind must pass. */
public final class EveryOperation {
  private EveryOperation() {}

  /** With its usual settings, and each sort of shape that it accepts, within 40 m of the origin. */
  public static Layer layer(Operation.Kind kind, Path folder) throws IOException {
    OperationType type = OperationType.of(kind);
    Operation operation = type.usual();
    if (type.has(Field.Type.IMAGE)) {
      operation =
          operation.withPicture(
              TestSite.picture(
                  folder.resolve("image.png"), 40, 0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFF000000));
    }
    return TestSite.layer(
        operation,
        Stream.of(
                "POINT (5 5)",
                "LINESTRING (3 30, 20 34, 37 27)",
                "POLYGON ((8 4, 30 6, 21 15, 8 4))")
            .filter(shape -> kind.accepts(TestSite.geometry(shape)))
            .toArray(String[]::new));
  }
}
