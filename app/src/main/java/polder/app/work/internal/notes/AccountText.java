package polder.app.work.internal.notes;

import java.util.ArrayList;
import java.util.List;
import polder.app.work.internal.text.Translations;
import polder.flood.Flood;
import polder.flood.internal.result.Account;
import polder.flood.internal.result.Balance;
import polder.flood.internal.result.Passage;
import polder.flood.internal.result.Reading;
import polder.scenario.Georeference;

/** The balance, breaches, structures and gauges of a flood, in sentences. */
public final class AccountText {
  private static final int MOST_STRUCTURES = 10;

  private AccountText() {}

  /** The balance first; empty for water that Polder did not let flow. */
  public static List<String> of(Flood flood, Georeference place) {
    return flood.account().map(account -> of(account, place)).orElse(List.of());
  }

  private static List<String> of(Account account, Georeference place) {
    List<String> lines = new ArrayList<>(List.of(of(account.balance())));
    for (Passage breach : account.breaches()) {
      lines.add(
          Translations.get(
              breach.width() > 0 ? "result.breach" : "result.held",
              breach.x() / place.metresPerX(),
              breach.y() / place.metresPerY(),
              breach.width(),
              breach.volume(),
              breach.peakFlow()));
    }
    List<Passage> structures = account.structures();
    if (structures.size() > MOST_STRUCTURES) {
      lines.add(
          Translations.get(
              "result.structures",
              structures.size(),
              structures.stream().mapToDouble(Passage::volume).sum()));
    } else {
      structures.forEach(
          each ->
              lines.add(
                  Translations.get(
                      "result.structure", each.name(), each.volume(), each.peakFlow())));
    }
    account.gauges().forEach(reading -> lines.add(of(reading)));
    return lines;
  }

  public static String of(Balance balance) {
    return Translations.get(
        "result.balance",
        balance.initial(),
        balance.inflow(),
        balance.rain(),
        balance.outflow(),
        balance.infiltration(),
        balance.stored(),
        Math.abs(balance.error()));
  }

  public static String of(Reading reading) {
    if (reading.values().isEmpty()) {
      return Translations.get("result.outside", reading.name());
    }
    if (Double.isNaN(reading.ground())) {
      return Translations.get("result.line", reading.name(), reading.peak());
    }
    return Double.isNaN(reading.arrival())
        ? Translations.get("result.dry", reading.name())
        : Translations.get(
            "result.gauge",
            reading.name(),
            reading.peak(),
            reading.maxDepth(),
            reading.arrival() / 60);
  }
}
