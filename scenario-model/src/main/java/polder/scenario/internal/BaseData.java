package polder.scenario.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * The place as it is, beside its clouds. It belongs to the project, and so to every scenario.
 *
 * @param areas where they overlap, the last counts
 */
public record BaseData(List<GroundArea> areas) {
  public static final BaseData NONE = new BaseData(List.of());

  public BaseData {
    areas = List.copyOf(areas);
  }

  public BaseData withAreas(List<GroundArea> value) {
    return new BaseData(value);
  }

  public BaseData adding(List<GroundArea> more) {
    return withAreas(Stream.concat(areas.stream(), more.stream()).toList());
  }
}
