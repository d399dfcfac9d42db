package polder.scenario.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The place as it is, beside its clouds. It belongs to the project, and so to every scenario.
 *
 * @param areas where they overlap, the last counts
 * @param buildings empty if the project has no register
 */
public record BaseData(List<GroundArea> areas, List<Building> buildings) {
  public static final BaseData NONE = new BaseData(List.of());

  public BaseData {
    areas = List.copyOf(areas);
    buildings = List.copyOf(buildings);
  }

  public BaseData(List<GroundArea> areas) {
    this(areas, List.of());
  }

  public BaseData withAreas(List<GroundArea> value) {
    return new BaseData(value, buildings);
  }

  public BaseData withBuildings(List<Building> value) {
    return new BaseData(areas, value);
  }

  public BaseData adding(List<GroundArea> more) {
    return withAreas(Stream.concat(areas.stream(), more.stream()).toList());
  }

  /** Each takes the place of the one with its id, if there is one. */
  public BaseData addingBuildings(List<Building> more) {
    Map<String, Building> byId = new LinkedHashMap<>();
    Stream.concat(buildings.stream(), more.stream()).forEach(each -> byId.put(each.id(), each));
    return withBuildings(List.copyOf(byId.values()));
  }
}
