package polder.app.work;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.export.AccountExport;
import polder.app.work.internal.export.CsvFile;
import polder.app.work.internal.export.ImpactJson;
import polder.app.work.internal.notes.EventText;
import polder.cloud.Progress;
import polder.flood.Flood;
import polder.flood.FloodStudy;
import polder.flood.Impact;
import polder.scenario.FloodEvent;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.file.Json;
import polder.scenario.layers.LayerStack;

/** Some scenarios under one flood event. */
public record Comparison(Project project, FloodEvent event, List<Entry> entries) {
  private static final String UNKNOWN = "unknown";

  /** One scenario, flooded. */
  public record Entry(Scenario scenario, LayerStack layers, Flood flood, Impact impact) {}

  /** A line of the table, with a cell for each scenario. */
  public record Row(String label, List<String> cells) {}

  public static Comparison run(
      Workspace workspace,
      FloodStudy study,
      Project project,
      FloodEvent event,
      List<Scenario> scenarios,
      Progress progress)
      throws IOException {
    FloodStudy own = study.on(project.base());
    List<Entry> entries = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      LayerStack layers = Exports.layers(workspace, scenario);
      Flood flood =
          own.run(
              event,
              layers,
              soFar -> {},
              progress.part(
                  (double) entries.size() / scenarios.size(),
                  (entries.size() + 1.0) / scenarios.size()));
      entries.add(
          new Entry(
              scenario,
              layers,
              flood,
              own.impact(project, event, layers, workspace.ground(), flood)));
    }
    return new Comparison(project, event, entries);
  }

  private Row row(String label, Function<Impact, String> cell) {
    return new Row(label, entries.stream().map(Entry::impact).map(cell).toList());
  }

  /** In words, for people. */
  public List<Row> rows() {
    List<Row> rows =
        new ArrayList<>(
            List.of(
                row(
                    Texts.get("row.floodedLand"),
                    impact -> Texts.get("value.hectares", impact.floodedLand() / 1e4)),
                row(Texts.get("row.buildings"), Comparison::buildings),
                row(
                    Texts.get("row.damage"),
                    impact ->
                        knowsBuildings(impact)
                            ? money(impact.damage())
                            : Texts.get("impact.unknown")),
                row(
                    Texts.get("row.fill"),
                    impact ->
                        impact.fillVolume() == 0
                            ? Texts.get("value.none")
                            : Texts.get("value.volume", rounded(impact.fillVolume(), 3))),
                row(Texts.get("row.cost"), impact -> money(impact.cost()))));
    if (entries.stream().map(Entry::impact).anyMatch(Comparison::isEstimate)) {
      // Right under the count that it is about.
      rows.add(
          2,
          row(
              Texts.get("impact.count"),
              impact -> isEstimate(impact) ? Texts.get("impact.estimate") : ""));
    }
    List<String> zones = zoneNames();
    List<String> routes = routeNames();
    IntStream.range(0, zones.size())
        .forEach(
            i ->
                rows.add(
                    row(
                        Texts.get("row.zone", zones.get(i)),
                        impact -> zone(impact.zones().get(i), impact.buildingSource()))));
    IntStream.range(0, routes.size())
        .forEach(
            i ->
                rows.add(
                    row(
                        Texts.get("row.route", routes.get(i)),
                        impact -> route(impact.routes().get(i)))));
    rows.add(
        row(
            Texts.get("row.floodedArea"),
            impact -> Texts.get("value.hectares", impact.floodedArea() / 1e4)));
    rows.add(
        row(
            Texts.get("row.volume"),
            impact -> Texts.get("value.volume", rounded(impact.volume(), 3))));
    return rows;
  }

  private List<String> zoneNames() {
    return numbered(entries.get(0).impact().zones().stream().map(Impact.Zone::name).toList());
  }

  private List<String> routeNames() {
    return numbered(entries.get(0).impact().routes().stream().map(Impact.Route::name).toList());
  }

  /** A name that has come before gets a number, and never one that makes it another's name. */
  private static List<String> numbered(List<String> names) {
    Set<String> labels = new LinkedHashSet<>();
    for (String name : names) {
      String label = name;
      for (int number = 2;
          labels.contains(label) || (number > 2 && names.contains(label));
          number++) {
        label = name + " (" + number + ")";
      }
      labels.add(label);
    }
    return List.copyOf(labels);
  }

  private static boolean knowsBuildings(Impact impact) {
    return impact.buildingSource() != Impact.BuildingSource.UNKNOWN;
  }

  private static String buildings(Impact impact) {
    return knowsBuildings(impact)
        ? Texts.get("value.buildings", impact.buildingsReached(), impact.buildings())
        : Texts.get("impact.unknown");
  }

  private static boolean isEstimate(Impact impact) {
    return impact.buildingSource() == Impact.BuildingSource.SCAN;
  }

  private static double rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  public static String money(Impact.Money money) {
    double unit = money.low() >= 1e6 ? 1e6 : 1;
    return money.high() == 0
        ? Texts.get("value.none")
        : Texts.get(
            unit == 1 ? "value.euros" : "value.millions",
            rounded(money.low() / unit, 2),
            rounded(money.high() / unit, 2));
  }

  private static String zone(Impact.Zone zone, Impact.BuildingSource source) {
    if (zone.area() == 0) {
      return Texts.get("impact.unknown");
    }
    return zone.floodedArea() == 0
        ? Texts.get("value.dry")
        : Texts.get(
            switch (source) {
              case REGISTER -> "value.zone";
              case SCAN -> "impact.zone.estimate";
              case UNKNOWN -> "impact.zone.unknown";
            },
            zone.floodedArea() / zone.area(),
            zone.maxDepth(),
            zone.buildingsReached());
  }

  private static String route(Impact.Route route) {
    if (route.level() != null) {
      return Texts.get(
          route.seconds() == null ? "value.openUntil" : "value.closedFrom", route.level());
    }
    return route.seconds() == null
        ? Texts.get("value.open")
        : route.seconds() == 0
            ? Texts.get("value.closed")
            : Texts.get("value.closedAfter", clock(route.seconds()));
  }

  public static String clock(double seconds) {
    return Texts.get("water.time", Math.round(seconds / 60) / 60, Math.round(seconds / 60) % 60);
  }

  public String describeEvent() {
    return EventText.of(event);
  }

  /** In numbers, for programs: an object for each scenario. */
  public ArrayNode toJson() {
    ArrayNode all = Json.MAPPER.createArrayNode();
    for (Entry entry : entries) {
      ObjectNode facts = all.addObject().put("name", entry.scenario().name());
      facts.setAll(ImpactJson.of(entry.impact()));
      entry
          .flood()
          .account()
          .ifPresent(
              account ->
                  AccountExport.addTo(
                      facts, account, event.conditions().gauges(), project.georeference()));
    }
    return all;
  }

  /** A row for each scenario, in plain numbers. */
  public void writeCsv(Path file) throws IOException {
    CsvFile.write(
        file,
        Stream.<Collection<String>>concat(
                Stream.of(columns(entries.get(0)).keySet()),
                entries.stream().map(entry -> columns(entry).values()))
            .toList());
  }

  private Map<String, String> columns(Entry entry) {
    Map<String, String> columns = new LinkedHashMap<>();
    columns.put("scenario", CsvFile.text(entry.scenario().name()));
    BiConsumer<String, @Nullable Number> put =
        (name, value) ->
            columns.put(
                name,
                value == null
                    ? ""
                    : BigDecimal.valueOf(Math.round(100 * value.doubleValue()), 2)
                        .stripTrailingZeros()
                        .toPlainString());
    Impact impact = entry.impact();
    put.accept("flooded area (m2)", impact.floodedArea());
    put.accept("flooded land (m2)", impact.floodedLand());
    put.accept("volume (m3)", impact.volume());
    BiConsumer<String, Number> putIfKnown =
        (name, value) -> {
          if (knowsBuildings(impact)) {
            put.accept(name, value);
          } else {
            columns.put(name, UNKNOWN);
          }
        };
    putIfKnown.accept("buildings reached", impact.buildingsReached());
    putIfKnown.accept("indicative damage low (EUR)", Math.rint(impact.damage().low()));
    putIfKnown.accept("indicative damage high (EUR)", Math.rint(impact.damage().high()));
    put.accept("fill (m3)", impact.fillVolume());
    put.accept("cost low (EUR)", Math.rint(impact.cost().low()));
    put.accept("cost high (EUR)", Math.rint(impact.cost().high()));
    List<String> zones = zoneNames();
    for (int i = 0; i < zones.size(); i++) {
      Impact.Zone zone = impact.zones().get(i);
      String title = "zone " + zones.get(i) + ": ";
      BiConsumer<String, Number> unknown = (name, value) -> columns.put(name, UNKNOWN);
      boolean surveyed = zone.area() > 0;
      (surveyed ? put : unknown).accept(title + "flooded area (m2)", zone.floodedArea());
      (surveyed ? put : unknown).accept(title + "greatest depth (m)", zone.maxDepth());
      (surveyed ? putIfKnown : unknown)
          .accept(title + "buildings reached", zone.buildingsReached());
    }
    List<String> routes = routeNames();
    for (int i = 0; i < routes.size(); i++) {
      Impact.Route route = impact.routes().get(i);
      put.accept("route " + routes.get(i) + ": impassable after (s)", route.seconds());
      put.accept("route " + routes.get(i) + ": impassable from level (m)", route.level());
    }
    columns.put("buildings from", impact.buildingSource().name().toLowerCase(Locale.ROOT));
    return columns;
  }
}
