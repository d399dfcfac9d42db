package polder.app.cli.internal.flood;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import polder.app.cli.internal.Console;
import polder.app.work.Texts;
import polder.app.work.Workspace;
import polder.app.work.internal.flood.CurveSources;
import polder.app.work.internal.notes.EventText;
import polder.flood.curve.internal.Choice;
import polder.flood.curve.internal.CurveReader;
import polder.flood.curve.internal.CurveTable;
import polder.flood.curve.internal.Preset;
import polder.flood.curve.internal.Quantity;
import polder.flood.curve.internal.Rain;
import polder.flood.curve.internal.Reading;
import polder.scenario.BadFileException;
import polder.scenario.Curve;

/** Takes an argument as a curve's file, or else as a preset or a steady value, and says how. */
final class CurveArguments {
  /** The names that the help lists. */
  static final class Showers implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Preset.of(Quantity.RAIN).stream().map(Preset::label).iterator();
    }
  }

  /** Likewise. */
  static final class Surges implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Preset.of(Quantity.LEVEL).stream().map(Preset::label).iterator();
    }
  }

  private final Console console;
  private final Workspace workspace;

  /** The files that were read. */
  final List<String> files = new ArrayList<>();

  CurveArguments(Console console, Workspace workspace) {
    this.console = console;
    this.workspace = workspace;
  }

  /** Empty unless it is a plain number that names no file. */
  static OptionalDouble number(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
            && !Files.isRegularFile(Path.of(text))
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  Curve read(String text, Quantity quantity) throws IOException {
    OptionalDouble steady = number(text);
    if (steady.isPresent()) {
      return Curve.ofMinutes(0, steady.getAsDouble());
    }
    Optional<Curve> preset = preset(text, quantity);
    return preset.isPresent() ? preset.get() : file(text, quantity, Map.of()).curve();
  }

  /**
   * Reads a curve of rain.
   *
   * @param hours for which a single rate lasts, if not one
   */
  Curve rain(String text, Rain.@Nullable Form form, @Nullable Double hours) throws IOException {
    double seconds = hours == null ? 3600 : 3600 * hours;
    OptionalDouble steady = number(text);
    if (steady.isPresent()) {
      return Rain.steady(steady.getAsDouble(), seconds);
    }
    Optional<Curve> preset = preset(text, Quantity.RAIN);
    if (preset.isPresent()) {
      return preset.get();
    }
    Reading reading =
        file(
            text,
            Quantity.RAIN,
            form == null ? Map.of() : Map.of(Choice.Topic.RAIN_FORM, form.name()));
    Rain.Form taken = reading.rain() == null ? null : reading.rain().form();
    if (form != null && form != taken) {
      throw console.misuse(
          "--rain-as does not suit rain in "
              + reading.unit()
              + ": rates are ramps or steps, and depths are amounts or totals");
    }
    if (taken == Rain.Form.RAMPS && reading.rows() == 1 && reading.delay() == 0 && hours != null) {
      console.note(Texts.get("curve.rain.steady", hours));
      return Rain.steady(reading.curve().peak(), seconds);
    }
    return reading.curve();
  }

  private Optional<Curve> preset(String text, Quantity quantity) throws BadFileException {
    List<Preset> presets = Preset.of(quantity);
    if (Files.exists(Path.of(text))) {
      return Optional.empty();
    }
    Optional<Preset> named =
        presets.stream().filter(preset -> preset.label().equalsIgnoreCase(text)).findFirst();
    if (named.isEmpty() && !presets.isEmpty() && !text.contains(".")) {
      throw new BadFileException(
          Path.of(text),
          "does not exist",
          "check the path, or choose one of "
              + presets.stream().map(Preset::label).collect(Collectors.joining(", ")));
    }
    named.ifPresent(preset -> console.note(preset.label() + ": " + EventText.title(preset) + "."));
    return named.map(Preset::curve);
  }

  private Reading file(String text, Quantity quantity, Map<Choice.Topic, String> answers)
      throws IOException {
    Path file = Path.of(text);
    files.add(text);
    Reading reading =
        CurveReader.read(CurveTable.read(file), CurveSources.use(quantity, workspace), answers)
            .orRefuse();
    List<String> parts = new ArrayList<>(CurveSources.describe(reading, quantity));
    if (!reading.timeUnit().isEmpty()) {
      parts.add(1, Texts.get("curve.timeUnit", Texts.get("curve.option." + reading.timeUnit())));
    }
    String series = reading.series().isEmpty() ? "" : " (" + reading.series() + ")";
    console.note(file.getFileName() + series + ": " + String.join(" ", parts));
    return reading;
  }
}
