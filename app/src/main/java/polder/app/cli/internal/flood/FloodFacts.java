package polder.app.cli.internal.flood;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import polder.app.work.Texts;
import polder.app.work.internal.export.AccountExport;
import polder.app.work.internal.export.ImpactJson;
import polder.app.work.internal.notes.AccountText;
import polder.flood.Flood;
import polder.flood.Impact;
import polder.flood.StillFlood;
import polder.scenario.FloodEvent;
import polder.scenario.Georeference;

/** What the flood command prints. */
public record FloodFacts(FloodEvent event, Flood flood, Impact impact, Georeference place) {
  private Optional<StillFlood.WeakestPoint> weakest() {
    return flood instanceof StillFlood still ? still.weakest() : Optional.empty();
  }

  public String json() {
    ObjectNode facts =
        ImpactJson.of(impact)
            .put("cell", flood.bed().grid.cell())
            .put("groundCell", flood.detail().bed().grid.cell())
            .put("breachWidth", flood.breachWidth());
    weakest()
        .ifPresent(
            point ->
                facts
                    .putObject("weakestPoint")
                    .put("x", point.x() / place.metresPerX())
                    .put("y", point.y() / place.metresPerY())
                    .put("level", point.level()));
    flood
        .account()
        .ifPresent(
            account -> AccountExport.addTo(facts, account, event.conditions().gauges(), place));
    return facts.toString();
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%,.0f m² under water (%,.0f m² of land), %,.0f m³ at the end, on cells of %s m.%s",
            impact.floodedArea(),
            impact.floodedLand(),
            impact.volume(),
            new BigDecimal(flood.bed().grid.cell(), new MathContext(4)).doubleValue(),
            weakest().map(point -> " " + Texts.get("water.weakest", point.level())).orElse("")));
    lines.addAll(AccountText.of(flood, place));
    return lines;
  }
}
