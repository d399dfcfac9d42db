package polder.map;

import java.util.function.Consumer;
import org.locationtech.jts.geom.Polygon;
import polder.scenario.Shapes;

/** Takes the corners of one area that is not a layer, and hands back to the select tool. */
final class AreaTool extends SketchTool {
  private final String hint;
  private final Consumer<Polygon> picked;

  AreaTool(Editor editor, String hint, Consumer<Polygon> picked) {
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
    if (corners.size() > 2) {
      Polygon area = Shapes.FACTORY.createPolygon(Shapes.ring(corners));
      editor.modeProperty().set(Mode.SELECT);
      picked.accept(area);
    }
  }

  @Override
  public void paint(Pen pen) {
    paintBand(pen, band(), true);
  }
}
