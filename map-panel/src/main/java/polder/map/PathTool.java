package polder.map;

import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import polder.scenario.Shapes;

/** Takes the corners of one line that is not a layer, and hands back to the select tool. */
final class PathTool extends SketchTool {
  private final String hint;
  private final Consumer<LineString> picked;

  PathTool(Editor editor, String hint, Consumer<LineString> picked) {
    super(editor);
    this.hint = hint;
    this.picked = picked;
  }

  @Override
  public String hint() {
    return hint;
  }

  @Override
  void finish(boolean closed, boolean shift) {
    if (corners.size() > 1) {
      LineString line =
          closed
              ? Shapes.FACTORY.createLineString(Shapes.ring(corners).getCoordinates())
              : Shapes.FACTORY.createLineString(corners.toArray(Coordinate[]::new));
      editor.modeProperty().set(Mode.SELECT);
      picked.accept(line);
    }
  }

  @Override
  public void paint(Pen pen) {
    paintBand(pen, band(), false);
  }
}
