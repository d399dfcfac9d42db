package polder.map;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.Shapes;

/** A tool that gathers corners by clicks, with a rubber band to the cursor. */
abstract class SketchTool implements Tool {
  final Editor editor;
  final List<Coordinate> corners = new ArrayList<>();
  private @Nullable Coordinate cursor;

  SketchTool(Editor editor) {
    this.editor = editor;
  }

  /**
   * @param closed whether the last click was on the first corner
   */
  abstract void finish(boolean closed, boolean shift);

  Coordinate placeOf(Pointer pointer) {
    return editor.snapped(pointer, null);
  }

  /** The corners and the cursor. */
  List<Coordinate> band() {
    return Stream.concat(corners.stream(), Stream.ofNullable(cursor)).toList();
  }

  @Override
  public boolean move(Pointer pointer) {
    cursor = placeOf(pointer);
    return true;
  }

  @Override
  public void click(Pointer pointer) {
    if (corners.size() > 2 && pointer.isOn(corners.get(0))) {
      finish(true, pointer.shift());
    } else if (corners.isEmpty()
        || pointer.distanceTo(corners.get(corners.size() - 1)) > Pointer.REACH / 2) {
      corners.add(placeOf(pointer));
    }
  }

  @Override
  public boolean doubleClick(Pointer pointer) {
    // Two quick clicks in different places are two corners.
    boolean inPlace = !corners.isEmpty() && pointer.isOn(corners.get(corners.size() - 1));
    if (inPlace) {
      finish(false, pointer.shift());
    }
    return inPlace;
  }

  @Override
  public void rightClick(Pointer pointer) {
    finish(false, pointer.shift());
  }

  @Override
  public boolean key(KeyCode key) {
    if (key == KeyCode.ENTER) {
      finish(false, false);
    } else if (key == KeyCode.ESCAPE) {
      if (corners.isEmpty()) {
        editor.modeProperty().set(Mode.SELECT);
      }
      corners.clear();
    } else if (key == KeyCode.BACK_SPACE || key == KeyCode.DELETE) {
      if (!corners.isEmpty()) {
        corners.remove(corners.size() - 1);
      }
    } else {
      return false;
    }
    return true;
  }

  void paintBand(Pen pen, List<Coordinate> band, boolean area) {
    if (area && band.size() > 2) {
      pen.shape(
          Shapes.FACTORY.createPolygon(Shapes.ring(band)),
          Pen.ACCENT.deriveColor(0, 1, 1, 0.22),
          Pen.ACCENT,
          2);
    } else if (band.size() > 1) {
      pen.shape(
          Shapes.FACTORY.createLineString(band.toArray(Coordinate[]::new)),
          Color.TRANSPARENT,
          Pen.ACCENT,
          2.5);
    }
    band.forEach(corner -> pen.handle(corner, 4, false));
  }
}
