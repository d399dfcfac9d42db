package polder.app.ui.internal.layers;

import java.util.List;
import polder.map.Mode;
import polder.scenario.Operation;
import polder.scenario.operation.internal.OperationType;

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
          new DrawingTool(Mode.COLOUR, iconOf(Operation.Kind.COLOUR), "C"),
          new DrawingTool(Mode.EXCLUDE, iconOf(Operation.Kind.EXCLUDE), "X"),
          new DrawingTool(Mode.REMOVE, iconOf(Operation.Kind.REMOVE), "E"),
          new DrawingTool(Mode.DISPLACE, iconOf(Operation.Kind.DISPLACE), "G"),
          new DrawingTool(Mode.DYKE, iconOf(Operation.Kind.DYKE), "D"),
          new DrawingTool(Mode.ROUTE, iconOf(Operation.Kind.ROUTE), "R"),
          new DrawingTool(Mode.MARKER, iconOf(Operation.Kind.MARKER), "P"),
          new DrawingTool(Mode.HOLE, "mdi2v-vector-difference-ab", "H"),
          new DrawingTool(Mode.MEASURE, "mdi2r-ruler", "M"));

  static String iconOf(Operation.Kind kind) {
    return OperationType.of(kind).icon();
  }
}
