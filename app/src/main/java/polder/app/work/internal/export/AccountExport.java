package polder.app.work.internal.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.Balance;
import polder.flood.internal.result.Passage;
import polder.flood.internal.result.Reading;
import polder.scenario.Georeference;
import polder.scenario.internal.Gauge;

/** The balance, breaches, structures and gauges of a flood, for programs. */
public final class AccountExport {
  private AccountExport() {}

  /**
   * Adds them to an object, with positions in the project's system and null for what is not known.
   *
   * @param gauges those of the flood's event
   */
  public static void addTo(
      ObjectNode facts, Account account, List<Gauge> gauges, Georeference place) {
    Balance balance = account.balance();
    facts
        .putObject("balance")
        .put("initial", balance.initial())
        .put("inflow", balance.inflow())
        .put("rain", balance.rain())
        .put("outflow", balance.outflow())
        .put("infiltration", balance.infiltration())
        .put("stored", balance.stored());
    facts.put("balanceError", balance.error());
    ArrayNode breaches = facts.putArray("breaches");
    for (Passage breach : account.breaches()) {
      passage(breaches.addObject(), breach, place).put("width", breach.width());
    }
    ArrayNode structures = facts.putArray("structures");
    for (Passage structure : account.structures()) {
      passage(structures.addObject().put("name", structure.name()), structure, place);
    }
    ArrayNode points = facts.putArray("gauges");
    ArrayNode lines = facts.putArray("flowLines");
    for (int i = 0; i < gauges.size(); i++) {
      Reading reading = account.gauges().get(i);
      if (gauges.get(i).place().getDimension() == 0) {
        Coordinate at = gauges.get(i).place().getCoordinate();
        points
            .addObject()
            .put("name", reading.name())
            .put("x", at.x)
            .put("y", at.y)
            .put("maxLevel", known(reading.peak()))
            .put("maxDepth", known(reading.maxDepth()))
            .put("arrival", known(reading.arrival()));
      } else {
        lines.addObject().put("name", reading.name()).put("peakFlow", known(reading.peak()));
      }
    }
  }

  private static ObjectNode passage(ObjectNode node, Passage passage, Georeference place) {
    return node.put("x", passage.x() / place.metresPerX())
        .put("y", passage.y() / place.metresPerY())
        .put("opened", known(passage.opened()))
        .put("volume", passage.volume())
        .put("peakFlow", passage.peakFlow());
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** A row for each value of each gauge. */
  public static void writeSeries(Account account, Path file) throws IOException {
    List<Collection<String>> rows = new ArrayList<>();
    rows.add(List.of("gauge", "time (s)", "level (m)", "depth (m)", "discharge (m3/s)"));
    for (Reading reading : account.gauges()) {
      boolean line = Double.isNaN(reading.ground());
      for (int i = 0; i < reading.values().size(); i++) {
        double value = reading.values().get(i);
        rows.add(
            List.of(
                CsvFile.text(reading.name()),
                plain(reading.seconds().get(i)),
                line ? "" : plain(value),
                line ? "" : plain(Math.max(0, value - reading.ground())),
                line ? plain(value) : ""));
      }
    }
    CsvFile.write(file, rows);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(Math.round(1e4 * value), 4).stripTrailingZeros().toPlainString();
  }
}
