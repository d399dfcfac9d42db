package polder.map;

import java.util.function.Consumer;
import javafx.scene.input.KeyCode;
import org.locationtech.jts.geom.Coordinate;

/** Takes one click, and hands back to the select tool. */
record PickTool(Editor editor, String hint, Consumer<Coordinate> picked) implements Tool {
  @Override
  public void click(Pointer pointer) {
    editor.modeProperty().set(Mode.SELECT);
    picked.accept(pointer.place());
  }

  @Override
  public boolean key(KeyCode key) {
    return cancelsOn(key, editor);
  }

  static boolean cancelsOn(KeyCode key, Editor editor) {
    if (key == KeyCode.ESCAPE) {
      editor.modeProperty().set(Mode.SELECT);
    }
    return key == KeyCode.ESCAPE;
  }

  @Override
  public void paint(Pen pen) {}
}
