package polder.map;

import java.util.function.BiConsumer;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.scenario.Shapes;

/** Takes the two ends of a line, and hands back to the select tool. */
final class LineTool implements Tool {
  private final Editor editor;
  private final String hint;
  private final BiConsumer<Coordinate, Coordinate> picked;
  private @Nullable Coordinate start;
  private Coordinate cursor = new Coordinate();

  LineTool(Editor editor, String hint, BiConsumer<Coordinate, Coordinate> picked) {
    this.editor = editor;
    this.hint = hint;
    this.picked = picked;
  }

  @Override
  public String hint() {
    return hint;
  }

  @Override
  public boolean move(Pointer pointer) {
    cursor = pointer.place();
    return start != null;
  }

  @Override
  public void click(Pointer pointer) {
    cursor = pointer.place();
    if (start == null) {
      start = cursor;
    } else if (!pointer.isOn(start)) {
      editor.modeProperty().set(Mode.SELECT);
      picked.accept(start, cursor);
    }
  }

  @Override
  public boolean key(KeyCode key) {
    return PickTool.cancelsOn(key, editor);
  }

  @Override
  public void paint(Pen pen) {
    if (start != null) {
      pen.shape(
          Shapes.line(start.x, start.y, cursor.x, cursor.y), Color.TRANSPARENT, Pen.ACCENT, 2);
      pen.handle(start, 5, false);
    }
  }
}
