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
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.export.AccountExport;
import polder.app.work.internal.export.CsvFile;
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
                row(
                    Texts.get("row.buildings"),
                    impact ->
                        Texts.get(
                            "value.buildings", impact.buildingsReached(), impact.buildings())),
                row(Texts.get("row.damage"), impact -> money(impact.damage())),
                row(
                    Texts.get("row.fill"),
                    impact ->
                        impact.fillVolume() == 0
                            ? Texts.get("value.none")
                            : Texts.get("value.volume", rounded(impact.fillVolume(), 3))),
                row(Texts.get("row.cost"), impact -> money(impact.cost()))));
    Impact first = entries.get(0).impact();
    IntStream.range(0, first.zones().size())
        .forEach(
            i ->
                rows.add(
                    row(
                        Texts.get("row.zone", first.zones().get(i).name()),
                        impact -> zone(impact.zones().get(i)))));
    IntStream.range(0, first.routes().size())
        .forEach(
            i ->
                rows.add(
                    row(
                        Texts.get("row.route", first.routes().get(i).name()),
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

  private static String zone(Impact.Zone zone) {
    return zone.floodedArea() == 0
        ? Texts.get("value.dry")
        : Texts.get(
            "value.zone",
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
      facts.setAll(Json.MAPPER.<ObjectNode>valueToTree(entry.impact()));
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

  private static Map<String, String> columns(Entry entry) {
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
    put.accept("buildings reached", impact.buildingsReached());
    put.accept("indicative damage low (EUR)", Math.rint(impact.damage().low()));
    put.accept("indicative damage high (EUR)", Math.rint(impact.damage().high()));
    put.accept("fill (m3)", impact.fillVolume());
    put.accept("cost low (EUR)", Math.rint(impact.cost().low()));
    put.accept("cost high (EUR)", Math.rint(impact.cost().high()));
    for (Impact.Zone zone : impact.zones()) {
      put.accept("zone " + zone.name() + ": flooded area (m2)", zone.floodedArea());
      put.accept("zone " + zone.name() + ": greatest depth (m)", zone.maxDepth());
      put.accept("zone " + zone.name() + ": buildings reached", zone.buildingsReached());
    }
    for (Impact.Route route : impact.routes()) {
      put.accept("route " + route.name() + ": impassable after (s)", route.seconds());
      put.accept("route " + route.name() + ": impassable from level (m)", route.level());
    }
    return columns;
  }
}
