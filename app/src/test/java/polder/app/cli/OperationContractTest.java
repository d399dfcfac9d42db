package polder.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static polder.app.cli.Run.polder;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PropertyResourceBundle;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kordamp.ikonli.javafx.IkonResolver;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.Texts;
import polder.app.work.internal.text.Translations;
import polder.cloud.TestCloud;
import polder.scenario.Georeference;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Shape;
import polder.scenario.Shapes;
import polder.scenario.file.Json;
import polder.scenario.file.ProjectFile;
import polder.scenario.operation.internal.Controls;
import polder.scenario.operation.internal.Field;
import polder.scenario.operation.internal.OperationType;
import polder.scenario.operation.internal.Options;
import polder.scenario.operation.internal.Values;
import polder.vector.Import;
import polder.vector.ShapeExport;

/** What every kind of operation must do. GpuLayerContract compares its effect on CPU and GPU. */
class OperationContractTest {
  private static final Georeference RD = new Georeference("EPSG:28992", 1, 1, 1);
  private static final double X = 110_000;
  private static final double Y = 542_000;

  @TempDir static Path folder;
  private static Project empty;

  /** A form without a window, which tries each control as it is added. */
  private static final class Trial implements Controls {
    final Set<String> labels = new HashSet<>();
    final List<Operation> results = new ArrayList<>();
    private final Values start;

    Trial(Operation operation) {
      start = Values.of(operation);
      OperationType.addControls(operation, this);
    }

    @Override
    public double groundLevel() {
      return -1.5;
    }

    @Override
    public void number(
        String label,
        Range range,
        ToDoubleFunction<Values> read,
        BiFunction<Values, Double, Values> edit) {
      assertThat(labels.add(label)).as(label).isTrue();
      for (double end : new double[] {range.least(), range.most()}) {
        Operation edited = edit.apply(start, end).operation();
        assertThat(read.applyAsDouble(Values.of(edited))).as(label).isEqualTo(end);
        results.add(edited);
      }
    }

    @Override
    public void check(
        String label, Predicate<Values> read, BiFunction<Values, Boolean, Values> edit) {
      assertThat(labels.add(label)).as(label).isTrue();
      Operation edited = edit.apply(start, !read.test(start)).operation();
      assertThat(read.test(Values.of(edited))).as(label).isNotEqualTo(read.test(start));
      results.add(edited);
    }

    @Override
    public void colour(String field, boolean withOpacity) {
      Operation edited = start.with(field, 0xFF123456).operation();
      assertThat(edited.shownColour()).isEqualTo(0xFF123456);
      results.add(edited);
    }

    @Override
    public void fact(String label) {
      labels.add(label);
    }
  }

  @BeforeAll
  static void makeProject() throws IOException {
    Path tile = new TestCloud().ground(X, Y, 20, 1, (x, y) -> 0).write(folder.resolve("a.las"));
    polder("new", folder.resolve("empty.polder"), tile, "--crs", RD.crs());
    empty = ProjectFile.read(folder.resolve("empty.polder"));
    javax.imageio.ImageIO.write(
        new java.awt.image.BufferedImage(2, 2, 1), "png", folder.resolve("a.png").toFile());
  }

  static Stream<Operation.Kind> drawable() {
    return OperationType.forShapes().stream().map(OperationType::kind);
  }

  private static Layer layerOf(Operation operation) {
    return Layer.of(
        "one",
        operation,
        Stream.of(
                Shapes.point(X + 3, Y + 3),
                Shapes.line(X + 1, Y + 2, X + 15, Y + 9),
                Shapes.polygon(X, Y, X + 9, Y, X + 9, Y + 9))
            .filter(operation.kind()::accepts)
            .map(Shape::of)
            .toList());
  }

  /** The usual operation, and all that one or two edits in its form make of it. */
  private static List<Operation> variants(Operation.Kind kind) {
    OperationType type = OperationType.of(kind);
    Operation usual =
        type.has(Field.Type.IMAGE)
            ? type.usual()
                .withPicture(
                    new Picture(
                        folder.resolve("a.png"), List.of(X, Y + 9, X + 9, Y + 9, X + 9, Y, X, Y)))
            : type.usual();
    return Stream.of(usual)
        .flatMap(OperationContractTest::withEdits)
        .flatMap(OperationContractTest::withEdits)
        .distinct()
        .toList();
  }

  private static Stream<Operation> withEdits(Operation operation) {
    return Stream.concat(Stream.of(operation), new Trial(operation).results.stream());
  }

  private static Scenario scenarioOf(Operation.Kind kind) {
    return empty
        .scenario()
        .adding(variants(kind).stream().map(OperationContractTest::layerOf).toList());
  }

  @ParameterizedTest
  @EnumSource(Operation.Kind.class)
  void survivesAProjectFileOfItsFormat(Operation.Kind kind) throws IOException {
    Project project = empty.changing(scenario -> scenarioOf(kind));
    Path file = folder.resolve(kind + ".polder");
    ProjectFile.write(project, file);
    assertThat(ProjectFile.read(file).scenario()).isEqualTo(project.scenario());
    // The first release knows the kinds up to the marker, and reads formats 1 and 2.
    assertThat(Json.parse(file, "").get("version").asInt())
        .isEqualTo(OperationType.of(kind).usual().formatVersion())
        .matches(version -> version > 2 == kind.compareTo(Operation.Kind.MARKER) > 0);
  }

  @ParameterizedTest
  @EnumSource(Operation.Kind.class)
  void survivesKmlAndGeoJson(Operation.Kind kind) throws IOException {
    Scenario scenario = scenarioOf(kind);
    for (String format : List.of("kml", "geojson")) {
      Path file = folder.resolve(kind + "." + format);
      ShapeExport.write(scenario, RD, file);
      List<Layer> back =
          Import.read(
                  new Layer.Link(file, null, ""),
                  new Import.Target(RD, new Envelope(X, X + 20, Y, Y + 20), folder))
              .layers();
      assertThat(back).hasSameSizeAs(scenario.layers());
      for (int i = 0; i < back.size(); i++) {
        Layer sent = scenario.layers().get(i);
        Picture copy = back.get(i).operation().picture();
        assertThat(back.get(i).operation())
            .isEqualTo(copy == null ? sent.operation() : sent.operation().withPicture(copy));
        assertThat(back.get(i).shapes()).isNotEmpty().hasSameSizeAs(sent.shapes());
        assertThat(
                back.get(i)
                    .shapes()
                    .get(0)
                    .geometry()
                    .getCoordinate()
                    .distance(sent.shapes().get(0).geometry().getCoordinate()))
            .isLessThan(0.01);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Operation.Kind.class)
  void hasAControlForEveryValue(Operation.Kind kind) {
    List<Operation> variants = variants(kind);
    for (Field field : OperationType.of(kind).fields()) {
      if (field.type() != Field.Type.IMAGE && field.type() != Field.Type.OPTIONAL_IMAGE) {
        assertThat(
                variants.stream()
                    .map(each -> Objects.toString(Values.of(each).get(field.name())))
                    .distinct())
            .as(field.name())
            .hasSizeGreaterThan(1);
      }
    }
    String icon = OperationType.of(kind).icon();
    assertThat(IkonResolver.getInstance().resolve(icon).resolve(icon)).isNotNull();
  }

  @ParameterizedTest
  @EnumSource(Operation.Kind.class)
  void hasItsTextsInBothLanguages(Operation.Kind kind) throws IOException {
    Set<String> wanted = new HashSet<>(Set.of("heading." + kind.label()));
    if (drawable().anyMatch(kind::equals)) {
      Stream.of("action.", "hint.", "new.", "operation.")
          .forEach(use -> wanted.add(use + kind.label()));
    }
    variants(kind).forEach(operation -> wanted.addAll(new Trial(operation).labels));
    for (String language : List.of("", "_nl")) {
      Set<String> keys = new HashSet<>();
      for (String subject : Translations.SUBJECTS) {
        try (var reader =
            new InputStreamReader(
                Texts.class.getResourceAsStream(subject + language + ".properties"), UTF_8)) {
          keys.addAll(new PropertyResourceBundle(reader).keySet());
        }
      }
      assertThat(wanted).filteredOn(key -> !keys.contains(key)).as("texts" + language).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("drawable")
  void isImportedWithEachOfItsFlags(Operation.Kind kind) throws IOException {
    OperationType type = OperationType.of(kind);
    Path shapes = folder.resolve(kind + "-shapes.geojson");
    ShapeExport.write(empty.scenario().adding(List.of(layerOf(type.usual()))), RD, shapes);
    boolean needsHeight = kind == Operation.Kind.DYKE || kind == Operation.Kind.DISPLACE;
    List<Object> least = needsHeight ? List.of("--raise", 1) : List.of();
    Operation plain = imported(shapes, kind, least);
    assertThat(plain.kind()).isEqualTo(kind);
    var options = new Options(needsHeight ? Map.of("--raise", 1.0) : Map.of());
    type.from(options);
    var command = new picocli.CommandLine(new ImportCommand()).getCommandSpec();
    for (String flag : options.asked()) {
      assertThat(command.findOption(flag)).as(flag).isNotNull();
      List<Object> flags =
          new ArrayList<>(Set.of("--crest", "--raise").contains(flag) ? List.of() : least);
      flags.addAll(
          command.findOption(flag).arity().max() == 0
              ? List.of(flag)
              : List.of(flag, 0.075 + (flag.equals("--width") ? 1 : 0)));
      assertThat(imported(shapes, kind, flags)).as(flag).isNotEqualTo(plain);
    }
  }

  private static Operation imported(Path shapes, Operation.Kind kind, List<Object> flags)
      throws IOException {
    Path project = Files.createTempFile(folder, "import", ".polder");
    ProjectFile.write(empty, project);
    polder(
        Stream.concat(Stream.of("import", project, shapes, "--as", kind.label()), flags.stream())
            .toArray());
    return ProjectFile.read(project).scenario().layers().get(0).operation();
  }

  @Test
  void flagThatAnOperationDoesNotTakeIsRefused() {
    Path project = folder.resolve("empty.polder");
    assertThat(Run.attempt("import", project, "a.kml", "--as", "exclude", "--width", 2).err())
        .contains("--width does not go with --as exclude");
    assertThat(Run.attempt("import", project, "a.kml", "--crest", 2).err())
        .contains("--crest goes with --as");
    assertThat(Run.attempt("import", project, "a.kml", "--as", "moat").err())
        .contains("dyke", "water", "moat");
  }
}
