package polder.app.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import polder.app.work.AttributeColours;
import polder.app.work.Workspace;
import polder.cloud.cluster.LoosePoints;
import polder.gl.Appearance;
import polder.gl.Look;
import polder.gl.Reduction;
import polder.gl.Scan;
import polder.scenario.layers.LayerStack;
import polder.styles.Colouring;

/** How a picture looks. */
public final class LookOptions {
  private enum Preset {
    PLAIN,
    RELIEF
  }

  @Option(
      names = "--look",
      paramLabel = "plain|relief",
      description = "plain has no shading. Default: relief, but plain for a snapshot.")
  private @Nullable Preset preset;

  @Option(names = "--no-shadows", description = "Leaves this effect out of the relief look.")
  private boolean noShadows;

  @Option(names = "--no-silhouettes", description = "Likewise.")
  private boolean noSilhouettes;

  @Option(names = "--no-occlusion", description = "Likewise.")
  private boolean noOcclusion;

  @Option(
      names = "--sun",
      paramLabel = "AZIMUTH,ELEVATION",
      description = "Degrees from north, and above the horizon. Default: 250,36.")
  private @Nullable String sun;

  @Option(
      names = {"--colour", "--color"},
      paramLabel = "rgb|height|class|intensity|ATTRIBUTE",
      description =
          "Also linearity, planarity or sphericity; for clusters, density or movement. Default: what suits the cloud.")
  private @Nullable String colour;

  @Option(
      names = "--as",
      paramLabel = "ramp|categories",
      description = "How an attribute is shown. Default: what suits it.")
  private AttributeColours.Style style = AttributeColours.Style.AUTOMATIC;

  @Option(
      names = "--point-size",
      paramLabel = "F",
      description = "1 makes points meet their neighbours. Default: 1, or less for a snapshot.")
  private @Nullable Double pointSize;

  @Option(
      names = "--hide",
      split = ",",
      paramLabel = "CLASS",
      description = "Leaves out the points of these classes.")
  private Set<Integer> hidden = new HashSet<>();

  @Option(
      names = "--ground-grid",
      paramLabel = "M",
      description = "Rules lines on the ground, so many metres apart.")
  private double grid;

  @Option(names = "--background", paramLabel = "#RRGGBB")
  private String background = Integer.toHexString(Appearance.USUAL_BACKGROUND);

  @Option(
      names = "--clusters",
      paramLabel = "NXxNYxNZ",
      description =
          "Draws one point for each cell of this grid. It needs no index, and PROJECT may be a cloud.")
  private @Nullable String clusters;

  @Option(
      names = "--frustum",
      description = "Lays that grid over the camera's frustum, and not the bounding box.")
  private boolean frustum;

  @Mixin private ClusterOptions clustering = new ClusterOptions();

  public Workspace open(ScenarioOptions source, Console console) throws IOException {
    if (!background.matches("#?\\p{XDigit}{6}")) {
      throw console.misuse("--background takes a colour such as #FFFFFF");
    }
    look(Look.RELIEF, console);
    if (clusters == null) {
      return source.open(console);
    }
    clustering.on(clusters, console);
    return Workspace.unindexed(
        List.of(source.file), clustering.request(true, console), console.progress("Reading"));
  }

  private boolean isRelief(Look usual) {
    return preset == null ? usual.shadows() : preset == Preset.RELIEF;
  }

  private Look look(Look usual, Console console) {
    boolean relief = isRelief(usual);
    double[] angles = sun == null ? null : console.numbers("--sun", sun, "AZIMUTH,ELEVATION");
    try {
      return new Look(
          relief && !noShadows,
          relief && !noSilhouettes,
          relief && !noOcclusion,
          angles == null ? usual.sun() : new Look.Sun(angles[0], angles[1]),
          grid,
          hidden,
          pointSize == null ? usual.pointSize() : pointSize);
    } catch (IllegalArgumentException e) {
      throw console.misuse("The look is wrong: " + e.getMessage());
    }
  }

  private <T> Optional<T> chosen(Stream<T> options) {
    return options.filter(option -> option.toString().equalsIgnoreCase(colour)).findFirst();
  }

  public Appearance appearance(Workspace workspace, LayerStack layers, Console console)
      throws IOException {
    Scan scan = workspace.scan();
    LoosePoints loose = workspace.loose();
    Optional<Colouring.Mode> mode = chosen(Arrays.stream(Colouring.Mode.values()));
    List<String> others =
        loose == null ? AttributeColours.names(scan) : List.of("density", "movement");
    String other =
        colour == null
            ? workspace.usualAttribute()
            : mode.isPresent()
                ? ""
                : chosen(others.stream())
                    .orElseThrow(
                        () ->
                            console.misuse(
                                "--colour takes rgb, height, class, intensity, "
                                    + String.join(", ", others)
                                    + " for this cloud, and not \""
                                    + colour
                                    + "\""));
    return new Appearance(
        layers,
        mode.map(scan::colouring).orElseGet(scan::usualColouring),
        isRelief(workspace.usualLook()),
        Integer.parseInt(background.replace("#", ""), 16),
        null,
        look(workspace.usualLook(), console),
        loose != null || other.isEmpty()
            ? null
            : AttributeColours.of(
                scan, other, style, clustering.radius(console), console.progress("Colouring")),
        loose == null
            ? null
            : new Reduction(
                loose,
                clustering.on(requireNonNull(clusters), console),
                frustum,
                chosen(Arrays.stream(Reduction.Paint.values())).orElse(Reduction.Paint.POINTS)));
  }
}
