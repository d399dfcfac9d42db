package polder.app.work.internal.saving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import polder.scenario.FloodEvent;
import polder.scenario.file.FileNames;
import polder.scenario.geo.RasterFile;
import polder.scenario.internal.Conditions;
import polder.scenario.internal.Field;

/** The files that a flood event reads each time it runs. */
public final class EventFiles implements Field.Cases<Field, IOException> {
  private final ProjectImages.Move move;

  private EventFiles(ProjectImages.Move move) {
    this.move = move;
  }

  public static List<Path> of(FloodEvent event) throws IOException {
    List<Path> files = new ArrayList<>();
    moved(
        event,
        file -> {
          files.add(file);
          return file;
        });
    return files;
  }

  /** The files that have to travel with a raster, an image or a Shapefile, as far as they exist. */
  public static List<Path> beside(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (!name.matches("(?i).+\\.(shp|shx|dbf)")) {
      return RasterFile.sideFiles(file);
    }
    String parts = "(?i)" + Pattern.quote(FileNames.stem(file)) + "\\.(shp|shx|dbf|prj|cpg)";
    try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling("."))) {
      return all.map(each -> String.valueOf(each.getFileName()))
          .filter(each -> each.matches(parts) && !each.equals(name))
          .map(file::resolveSibling)
          .toList();
    }
  }

  /** The same event, on other copies of them. */
  public static FloodEvent moved(FloodEvent event, ProjectImages.Move move) throws IOException {
    var files = new EventFiles(move);
    FloodEvent.Source source =
        switch (event.source().kind()) {
          case STILL, SURGE, INFLOW, NONE -> event.source();
          case RESULTS -> files.moved((FloodEvent.Results) event.source());
        };
    Conditions conditions = event.conditions();
    return event
        .withSource(source)
        .withConditions(
            conditions
                .withInitialLevel(files.moved(conditions.initialLevel()))
                .withRoughness(files.moved(conditions.roughness()))
                .withInfiltration(files.moved(conditions.infiltration())));
  }

  private FloodEvent.Results moved(FloodEvent.Results results) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path file : results.files()) {
      files.add(move.to(file));
    }
    return new FloodEvent.Results(files, results.levels(), results.minutesApart());
  }

  private @Nullable Field moved(@Nullable Field field) throws IOException {
    return field == null ? null : field.match(this);
  }

  @Override
  public Field uniform(double value) {
    return new Field.Uniform(value);
  }

  @Override
  public Field raster(Path file) throws IOException {
    return new Field.Raster(move.to(file));
  }

  @Override
  public Field landUse(Path file) throws IOException {
    return new Field.LandUse(move.to(file));
  }
}
