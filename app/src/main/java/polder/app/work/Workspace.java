package polder.app.work;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import polder.app.work.internal.saving.ProjectSaving;
import polder.app.work.internal.saving.UnsavedImages;
import polder.app.work.internal.units.UnitReview;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.cluster.LoosePoints;
import polder.cloud.cluster.StandIn;
import polder.cloud.foreign.ForeignClouds;
import polder.cloud.index.CloudIndex;
import polder.cloud.index.IndexCache;
import polder.cloud.index.internal.cache.CacheUse;
import polder.cloud.lod.Camera;
import polder.demo.Demo;
import polder.flood.FloodStudy;
import polder.flood.ground.EditedGround;
import polder.flood.ground.GroundModel;
import polder.flood.ground.TerrainCloud;
import polder.gl.Look;
import polder.gl.Scan;
import polder.scenario.Georeference;
import polder.scenario.Project;
import polder.scenario.Scenario;
import polder.scenario.Viewpoint;
import polder.scenario.file.ProjectFile;
import polder.scenario.layers.LayerCompiler;
import polder.scenario.layers.LayerStack;
import polder.vector.Import;

/**
 * A project with its cloud opened.
 *
 * @param notes sentences about what was assumed or found odd on the way
 * @param loose the points of a cloud that was opened with no index, for which the scan is only a
 *     coarse stand-in
 */
public record Workspace(
    Project project,
    Scan scan,
    GroundModel ground,
    List<String> notes,
    @Nullable LoosePoints loose) {
  public Workspace(Project project, Scan scan, GroundModel ground, List<String> notes) {
    this(project, scan, ground, notes, null);
  }

  /** Opens a project, or starts one on some clouds, without indexing anything. */
  public static Workspace unindexed(
      List<Path> paths, LoosePoints.Request request, Progress progress) throws IOException {
    Project saved = ProjectFile.isProject(paths.get(0)) ? ProjectFile.read(paths.get(0)) : null;
    List<Path> clouds = saved == null ? paths : saved.clouds();
    restoreDemo(clouds, progress.part(0, 0.3));
    LoosePoints points =
        Clouds.loose(
            clouds, saved == null ? null : saved.georeference(), request, progress.part(0, 0.9));
    UnitReview review = saved == null ? null : UnitReview.of(saved, points.summary());
    Placement placement =
        review == null
            ? Placement.of(points.summary(), "", clouds.get(0))
            : new Placement(review.project().georeference(), String.join(" ", review.notes()));
    Workspace coarse =
        of(
            review == null ? Project.of(placement.georeference(), clouds) : review.project(),
            StandIn.of(points, progress.part(0.9, 1)),
            Stream.of(
                    placement.note(),
                    Texts.get("unindexed"),
                    points.stride() > 1 ? Texts.get("thinned", points.stride()) : "")
                .filter(note -> !note.isEmpty())
                .toList());
    return new Workspace(coarse.project, coarse.scan, coarse.ground, coarse.notes, points);
  }

  /**
   * Relief for a landscape. Particles that float in space read best as small, plain dots, so that
   * one can see in.
   */
  public Look usualLook() {
    return isSnapshot() ? Look.BARE.withSun(Look.RELIEF.sun()).withPointSize(0.1) : Look.RELIEF;
  }

  /** The attribute that says more than any colouring would, or empty. */
  public String usualAttribute() {
    return isSnapshot() && loose == null ? "type" : "";
  }

  private boolean isSnapshot() {
    return scan.index().summary().software().equals(ForeignClouds.SNAPSHOT);
  }

  /** Reads a project file, and indexes its clouds if they are new or have changed. */
  public static Workspace open(Path file, Progress progress) throws IOException {
    return open(ProjectFile.read(file), progress);
  }

  public static Workspace open(Project project, Progress progress) throws IOException {
    return open(project, progress, null);
  }

  /**
   * The same, with something to show in the meantime.
   *
   * @param early is given a scan to look at, which fills in as the work goes on, if there is much
   *     indexing to do
   */
  public static Workspace open(Project project, Progress progress, @Nullable Consumer<Scan> early)
      throws IOException {
    CloudIndex index = index(project.clouds(), progress, early);
    UnitReview review = UnitReview.of(project, index.summary());
    return of(review.project(), index, review.notes());
  }

  /**
   * Starts a project on some clouds.
   *
   * @param crs overrides what the files say, unless it is empty
   */
  public static Workspace create(List<Path> clouds, String crs, Progress progress)
      throws IOException {
    return create(clouds, crs, progress, null);
  }

  /** The same, with an early scan as in {@link #open(Project, Progress, Consumer)}. */
  public static Workspace create(
      List<Path> clouds, String crs, Progress progress, @Nullable Consumer<Scan> early)
      throws IOException {
    CloudIndex index = index(clouds, progress, early);
    Placement placement = Placement.of(index.summary(), crs, clouds.get(0));
    return of(
        Project.of(placement.georeference(), clouds),
        index,
        placement.note().isEmpty() ? List.of() : List.of(placement.note()));
  }

  /** Only its units count, which the files tell without the EPSG database. */
  private static Scan earlyScan(CloudIndex index) {
    Xyz units = index.summary().crs().metresPerUnit(index.root().box().centre().y());
    var place = new Georeference("", units.x(), units.y(), units.z());
    return Scan.of(index, place, new GroundModel(index, place));
  }

  private static CloudIndex index(
      List<Path> clouds, Progress progress, @Nullable Consumer<Scan> early) throws IOException {
    restoreDemo(clouds, progress.part(0, 0.5));
    return IndexCache.open(
        Clouds.asLas(clouds, progress),
        progress,
        early == null ? null : index -> early.accept(earlyScan(index)));
  }

  private static Workspace of(Project project, CloudIndex index, List<String> notes) {
    var ground = new GroundModel(index, project.georeference());
    return new Workspace(
        project,
        Scan.of(index, project.georeference(), ground),
        ground,
        Stream.of(notes, index.summary().warnings(), TerrainCloud.notes(index.sources()))
            .flatMap(List::stream)
            .toList());
  }

  /** The clouds that are no longer where the project left them. The demo's are made anew. */
  public static List<Path> missingClouds(Project project) {
    return project.clouds().stream()
        .filter(cloud -> !Files.exists(cloud) && !cloud.startsWith(demoFolder()))
        .toList();
  }

  private static Path demoFolder() {
    return IndexCache.folder().toAbsolutePath().normalize().resolve("demo-1");
  }

  /** Generates the demo's tiles again if they are among the clouds and have left the cache. */
  private static void restoreDemo(List<Path> clouds, Progress progress) throws IOException {
    if (clouds.stream().anyMatch(cloud -> cloud.startsWith(demoFolder()))) {
      demoFile(progress);
    }
  }

  private static Path demoFile(Progress progress) throws IOException {
    CacheUse.of(IndexCache.folder()).claim(demoFolder());
    Path file = demoFolder().resolve(Demo.PROJECT);
    return Files.exists(file) ? file : Demo.write(demoFolder(), Demo.USUAL_POINTS, false, progress);
  }

  /** The demo's project, generated in the cache on first use. */
  public static Project demo(Progress progress) throws IOException {
    return ProjectFile.read(demoFile(progress));
  }

  /** Whether the points come from the demo's generator and not from a scanner. */
  public boolean isGenerated() {
    return scan.index().summary().software().equals(Demo.SOFTWARE);
  }

  public EditedGround editedGround() {
    return new EditedGround(ground, scan.index().summary(), project.georeference())
        .on(project.base());
  }

  /** The same cloud under a later version of its project. */
  public Workspace with(Project later) {
    return new Workspace(later, scan, ground, notes, loose);
  }

  /** Keep it for as long as floods are run, as it remembers the ground. */
  public FloodStudy newFloodStudy() {
    return new FloodStudy(editedGround(), project.georeference(), scan.groundLevel())
        .on(project.base());
  }

  public LayerStack prepare(Scenario scenario) {
    return new LayerCompiler(scan.site()).compile(scenario);
  }

  /**
   * Where an import into this project goes.
   *
   * @param projectFile beside which imported images are kept; without one, they wait beside the
   *     recovery copies
   */
  public Import.Target importTarget(@Nullable Path projectFile) {
    Box box = scan.index().root().box();
    return new Import.Target(
        project.georeference(),
        new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y()),
        projectFile == null ? UnsavedImages.folder() : UnsavedImages.folderBeside(projectFile));
  }

  /**
   * Replaces a file with a project, and puts copies of the images that were waiting beside it. If
   * the file has proposals or votes that the project lacks, it is first copied under another name.
   */
  public static void save(Project project, Path file) throws IOException {
    ProjectSaving.save(null, project, file, ProjectSaving.Choice.REPLACE);
  }

  /** The project's first saved viewpoint, or the whole cloud from the south. */
  public Camera firstCamera(double aspect) {
    return project.viewpoints().isEmpty()
        ? Camera.fitting(scan.core(), 0, 42, aspect)
        : cameraAt(project.viewpoints().get(0));
  }

  public static Camera cameraAt(Viewpoint point) {
    return new Camera(
        new Xyz(point.x(), point.y(), point.z()), point.distance(), point.heading(), point.tilt());
  }
}
