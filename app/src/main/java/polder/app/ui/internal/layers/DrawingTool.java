package polder.app.ui.internal.layers;

import java.util.List;
import polder.map.Mode;
import polder.scenario.Operation;

/**
 * A drawing tool as the tool bar and the Tools menu offer it.
 *
 * @param icon an Ikonli name
 */
public record DrawingTool(Mode mode, String icon, String shortcut) {
  /** In the order of the tool bar. */
  public static final List<DrawingTool> ALL =
      List.of(
          new DrawingTool(Mode.SELECT, "mdi2c-cursor-default-outline", "V"),
          new DrawingTool(Mode.COLOUR, "mdi2f-format-color-fill", "C"),
          new DrawingTool(Mode.EXCLUDE, "mdi2c-content-cut", "X"),
          new DrawingTool(Mode.REMOVE, "mdi2h-home-remove-outline", "E"),
          new DrawingTool(Mode.DISPLACE, "mdi2a-arrow-expand-vertical", "G"),
          new DrawingTool(Mode.DYKE, "mdi2t-terrain", "D"),
          new DrawingTool(Mode.ROUTE, "mdi2d-directions-fork", "R"),
          new DrawingTool(Mode.MARKER, "mdi2m-map-marker-outline", "P"),
          new DrawingTool(Mode.HOLE, "mdi2v-vector-difference-ab", "H"),
          new DrawingTool(Mode.MEASURE, "mdi2r-ruler", "M"));

  /** The icon of the tool that draws such a layer, or a general one if no tool does. */
  static String iconOf(Operation.Kind kind) {
    return ALL.stream()
        .filter(tool -> tool.mode().name().equals(kind.name()))
        .map(DrawingTool::icon)
        .findFirst()
        .orElse("mdi2m-map-outline");
  }
}
