package polder.scenario.operation.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import polder.scenario.Operation;
import polder.scenario.Picture;
import polder.scenario.operation.internal.Controls.Range;
import polder.scenario.operation.internal.HeightSetting.Way;
import polder.scenario.operation.internal.Setting.Amount;

/**
 * One kind of operation as the user meets it. Files, forms, tools and the command line know
 * operations only through this description.
 */
public final class OperationType {
  /** What the map adds to a shape's outline. */
  public enum Symbol {
    NONE,
    PIN,
    ARROW,
    CULVERT,
    PUMP
  }

  /** A drawn dyke or displacement is this many metres high. */
  private static final double FIRST_HEIGHT = 2;

  private static final List<OperationType> ALL =
      Arrays.stream(Operation.Kind.values()).map(OperationType::describe).toList();

  private static final Map<Operation.Kind, OperationType> BY_KIND =
      new EnumMap<>(ALL.stream().collect(Collectors.toMap(OperationType::kind, type -> type)));

  private final Operation usual;
  private final String icon;
  private final Symbol symbol;
  private final List<Setting> settings;
  private final List<Field> fields;
  private final Function<DoubleSupplier, Operation> drawn;

  private static OperationType describe(Operation.Kind kind) {
    return switch (kind) {
      case COLOUR ->
          type(Operation.Colour.DEFAULT, "mdi2f-format-color-fill", new Setting.Paint(true));
      case TEXTURE ->
          type(
              new Operation.Texture(
                  new Picture(Path.of(""), List.of(0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0)), 1),
              "mdi2m-map-outline",
              new Setting.Image());
      case EXCLUDE ->
          type(new Operation.Exclude(), "mdi2c-content-cut", new Setting.Fact("exclude.fact"));
      case REMOVE ->
          type(
              Operation.Remove.DEFAULT,
              "mdi2h-home-remove-outline",
              new Amount("eaves", "field.eaves", new Range(0, 3, 0.1), null));
      case DISPLACE ->
          type(
                  new Operation.Displace(1, false, null),
                  "mdi2a-arrow-expand-vertical",
                  new DisplacementSetting())
              .drawnAs(ground -> new Operation.Displace(FIRST_HEIGHT, false, null));
      case DYKE -> dyke();
      case ROUTE ->
          type(
                  Operation.Route.DEFAULT,
                  "mdi2d-directions-fork",
                  new Setting.Paint(true),
                  new Amount("width", "field.width", new Range(1, 40, 0.5), "--width"))
              .markedWith(Symbol.ARROW);
      case MARKER ->
          type(Operation.Marker.DEFAULT, "mdi2m-map-marker-outline", new Setting.Paint(false))
              .markedWith(Symbol.PIN);
      case WALL -> wall();
      case DITCH -> ditch();
      case CULVERT ->
          type(
                  Operation.Culvert.DEFAULT,
                  "mdi2p-pipe",
                  new OpeningSetting(),
                  new Setting.OptionalLevel(
                      "invert", "field.invert", "field.invertOnGround", "--invert"),
                  new Setting.Switch("flap", "field.flap", "--flap"),
                  new Amount(
                      "manning",
                      "field.culvertManning",
                      new Range(0.01, 0.03, 0.0005),
                      "--manning"))
              .markedWith(Symbol.CULVERT);
      case PUMP ->
          type(
                  Operation.Pump.DEFAULT,
                  "mdi2p-pump",
                  new Amount("capacity", "field.capacity", new Range(0, 10, 0.05), "--capacity"),
                  new PumpLevelsSetting())
              .markedWith(Symbol.PUMP);
    };
  }

  private static OperationType wall() {
    return type(
        Operation.Wall.DEFAULT,
        "mdi2w-wall",
        new HeightSetting(
            "crest",
            "raise",
            1,
            new Way("field.crest", "--crest"),
            new Way("field.height", "--height", "--raise"),
            "field.followsGround",
            false),
        new Amount("width", "field.width", new Range(0.2, 5, 0.1), "--width"));
  }

  private static OperationType ditch() {
    return type(
        Operation.Ditch.DEFAULT,
        "mdi2s-shovel",
        new HeightSetting(
            "bed",
            "belowGround",
            -1,
            new Way("field.bed", "--invert"),
            new Way("field.depth", "--depth", "--height"),
            "field.bedFollowsGround",
            false),
        new Amount("bottomWidth", "field.bottomWidth", new Range(0, 20, 0.5), "--width"),
        new Amount("slope", "field.slope", new Range(0.5, 8, 0.5), "--slope"));
  }

  private static OperationType dyke() {
    double width = Operation.Dyke.USUAL_WIDTH;
    double slope = Operation.Dyke.USUAL_SLOPE;
    return type(
            new Operation.Dyke(FIRST_HEIGHT, true, width, slope),
            "mdi2t-terrain",
            new HeightSetting(
                "crest",
                "raise",
                1,
                new Way("field.crest", "--crest"),
                new Way("field.raise", "--raise"),
                "field.followsGround",
                true),
            new Amount("crestWidth", "field.crestWidth", new Range(0, 20, 0.5), "--crest-width"),
            new Amount("slope", "field.slope", new Range(1, 8, 0.5), "--slope"))
        .drawnAs(
            ground ->
                new Operation.Dyke(
                    Math.min(10_000, Math.ceil(2 * ground.getAsDouble()) / 2 + FIRST_HEIGHT),
                    false,
                    width,
                    slope));
  }

  private OperationType(
      Operation usual,
      String icon,
      Symbol symbol,
      List<Setting> settings,
      Function<DoubleSupplier, Operation> drawn) {
    this.usual = usual;
    this.icon = icon;
    this.symbol = symbol;
    this.settings = settings;
    this.drawn = drawn;
    fields = settings.stream().flatMap(setting -> setting.fields().stream()).toList();
    Set<String> components = Values.of(usual).names();
    if (!components.equals(Set.of(fields.stream().map(Field::name).toArray(String[]::new)))) {
      throw new IllegalStateException(
          "The settings of " + usual.kind() + " must hold exactly " + components + ".");
    }
  }

  private static OperationType type(Operation usual, String icon, Setting... settings) {
    return new OperationType(usual, icon, Symbol.NONE, List.of(settings), ground -> usual);
  }

  private OperationType markedWith(Symbol other) {
    return new OperationType(usual, icon, other, settings, drawn);
  }

  private OperationType drawnAs(Function<DoubleSupplier, Operation> other) {
    return new OperationType(usual, icon, symbol, settings, other);
  }

  public static OperationType of(Operation.Kind kind) {
    return requireNonNull(BY_KIND.get(kind));
  }

  public static List<OperationType> all() {
    return ALL;
  }

  /** Those that a shape can be drawn or imported as: all that need no image. */
  public static List<OperationType> forShapes() {
    return ALL.stream().filter(type -> !type.has(Field.Type.IMAGE)).toList();
  }

  public Operation.Kind kind() {
    return usual.kind();
  }

  /** With the usual settings. An image that it needs is still to be given. */
  public Operation usual() {
    return usual;
  }

  /** For a shape that has just been drawn, given the highest ground at its corners. */
  public Operation drawnOn(DoubleSupplier highestGround) {
    return drawn.apply(highestGround);
  }

  /** The name of a Material Design icon. */
  public String icon() {
    return icon;
  }

  public Symbol symbol() {
    return symbol;
  }

  /** One for each component of the record, in the order in which they are saved. */
  public List<Field> fields() {
    return fields;
  }

  public boolean has(Field.Type type) {
    return fields.stream().anyMatch(field -> field.type() == type);
  }

  /**
   * The usual operation with what the flags say.
   *
   * @throws IllegalArgumentException if they do not make one
   */
  public Operation from(Options options) {
    Values values = Values.of(usual);
    for (Setting setting : settings) {
      values = setting.read(options, values);
    }
    return values.operation();
  }

  /** In another colour, if it is one whose colour the user chooses. */
  public static Operation inColour(Operation operation, int argb) {
    for (Field field : of(operation.kind()).fields) {
      if (field.type() == Field.Type.COLOUR) {
        return Values.of(operation).with(field.name(), argb).operation();
      }
    }
    return operation;
  }

  public static void addControls(Operation operation, Controls form) {
    of(operation.kind()).settings.forEach(setting -> setting.addTo(form, Values.of(operation)));
  }

  /** Equal for operations that take the same controls. */
  public static Object layoutOf(Operation operation) {
    Values values = Values.of(operation);
    List<Object> layout = new ArrayList<>(List.of(operation.kind()));
    for (Field field : of(operation.kind()).fields) {
      layout.add(
          field.type() == Field.Type.FLAG
              ? values.flag(field.name())
              : values.get(field.name()) != null);
    }
    return layout;
  }
}
