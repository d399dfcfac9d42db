package polder.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import polder.app.cli.internal.CloudArgument;
import polder.app.cli.internal.Console;
import polder.app.cli.internal.ResultFacts;
import polder.app.work.Clouds;
import polder.app.work.Placement;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.index.CloudSummary;
import polder.flood.internal.models.ModelFile;
import polder.scenario.Georeference;
import polder.scenario.file.Json;
import polder.vector.Contents;

@Command(name = "info", description = "Says what a cloud, a vector file or a model's results hold.")
final class InfoCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Parameters(converter = CloudArgument.class, paramLabel = "FILE")
  private Path file = Path.of("");

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    ObjectNode facts =
        ModelFile.is(file)
            ? ResultFacts.of(file, json, console)
            : Contents.isVector(file) && !Files.isDirectory(file) ? shapes() : cloud();
    if (json) {
      console.print(facts.toString());
    } else {
      facts.forEachEntry(
          (key, value) -> console.print(String.format(Locale.ROOT, "%-11s %s", key, plain(value))));
    }
    return 0;
  }

  private static String plain(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(entry -> entry.getKey() + ": " + entry.getValue())
          .collect(Collectors.joining(", "));
    }
    if (value.isArray()) {
      return value.valueStream().map(InfoCommand::plain).collect(Collectors.joining(", "));
    }
    return value.isNull()
        ? "none"
        : value.isDouble()
            ? value
                .decimalValue()
                .setScale(9, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString()
            : value.asText();
  }

  private ObjectNode shapes() throws IOException {
    Contents contents = Contents.read(file);
    return Json.MAPPER
        .createObjectNode()
        .put("polygons", contents.count(2))
        .put("lines", contents.count(1))
        .put("markers", contents.count(0))
        .put("overlays", contents.overlays())
        .put("skipped", contents.skipped())
        .set("reasons", Json.MAPPER.valueToTree(contents.reasons()));
  }

  private ObjectNode cloud() throws IOException {
    Progress progress = console.progress("Reading");
    CloudSummary summary = CloudSummary.measure(Clouds.asLas(List.of(file), progress), progress);
    Placement placement = Placement.of(summary, "", file);
    Georeference place = placement.georeference();
    Stream.concat(Stream.of(placement.note()), summary.warnings().stream())
        .filter(note -> !note.isEmpty())
        .forEach(console::note);
    Box box = summary.bounds();
    ObjectNode facts = Json.MAPPER.createObjectNode().put("points", summary.points());
    facts.set(
        "bounds",
        Json.MAPPER.valueToTree(
            box == null
                ? null
                : List.of(
                    box.min().x(),
                    box.min().y(),
                    box.min().z(),
                    box.max().x(),
                    box.max().y(),
                    box.max().z())));
    facts
        .put("crs", place.isLocal() ? null : json ? place.crs() : place.label())
        .put("crsAssumed", !place.isLocal() && !placement.note().isEmpty());
    facts.set("classes", Json.MAPPER.valueToTree(summary.classes()));
    facts.set("attributes", Json.MAPPER.valueToTree(summary.attributes()));
    facts.put("software", summary.software());
    ResultFacts.addOfRaster(file, facts, console);
    return facts;
  }
}
