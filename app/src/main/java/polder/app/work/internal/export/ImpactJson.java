package polder.app.work.internal.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import polder.flood.Impact;
import polder.scenario.file.Json;

/** A flood's impact, for programs. */
public final class ImpactJson {
  private ImpactJson() {}

  public static ObjectNode of(Impact impact) {
    return Json.MAPPER
        .<ObjectNode>valueToTree(impact)
        .put("buildingSource", impact.buildingSource().name().toLowerCase(Locale.ROOT));
  }
}
