package polder.map;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.Shapes;

/**
 * Measures the length of a line, and the height between its ends: on the ground, or between points
 * picked in 3D.
 */
final class MeasureTool extends SketchTool {
  private boolean finished;

  MeasureTool(Editor editor) {
    super(editor);
  }

  @Override
  Coordinate placeOf(Pointer pointer) {
    return pointer.surface().showsEffects() ? pointer.place() : super.placeOf(pointer);
  }

  @Override
  public void click(Pointer pointer) {
    if (finished) {
      corners.clear();
    }
    finished = false;
    super.click(pointer);
  }

  @Override
  void finish(boolean closed, boolean shift) {
    if (closed) {
      corners.add(corners.get(0));
    }
    finished = true;
  }

  private List<Coordinate> line() {
    return finished ? corners : band();
  }

  private double height(Coordinate place) {
    return Double.isNaN(place.getZ()) ? editor.heights.at(place) : place.getZ();
  }

  @Override
  public String hint() {
    List<Coordinate> line = line();
    if (line.size() < 2) {
      return "hint.measure";
    }
    double length =
        editor
            .history
            .project()
            .georeference()
            .toMetres(Shapes.FACTORY.createLineString(line.toArray(Coordinate[]::new)))
            .getLength();
    return editor.text(
        "measure.result", length, height(line.get(line.size() - 1)) - height(line.get(0)));
  }

  @Override
  public void paint(Pen pen) {
    List<Coordinate> line = line();
    paintBand(pen, line, false);
    if (line.size() > 1) {
      pen.label(line.get(line.size() - 1), hint(), 10);
    }
  }
}
