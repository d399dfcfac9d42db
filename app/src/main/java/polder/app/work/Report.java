package polder.app.work;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import polder.app.work.internal.notes.AccountText;
import polder.app.work.internal.notes.FloodNotes;
import polder.app.work.internal.pdf.PdfPages;
import polder.cloud.Box;
import polder.cloud.Progress;
import polder.cloud.Xyz;
import polder.cloud.lod.Camera;
import polder.cloud.lod.View;
import polder.flood.Flood;
import polder.gl.Appearance;
import polder.gl.Renderer;
import polder.gl.Scan;
import polder.gl.Snapshot;
import polder.scenario.Layer;
import polder.scenario.Operation;
import polder.scenario.Prices;
import polder.styles.Ramp;

/**
 * The comparison as a PDF to hand round: the table, the assumptions, and a page of pictures for
 * each scenario.
 */
public final class Report {
  private static final int SCENARIOS_PER_TABLE = 4;
  private static final int MAP_WIDTH = 900;

  private final Workspace workspace;
  private final Comparison comparison;
  private final PdfPages pages;

  private Report(Workspace workspace, Comparison comparison, PdfPages pages) {
    this.workspace = workspace;
    this.comparison = comparison;
    this.pages = pages;
  }

  /**
   * Draws on the calling thread, with an OpenGL context of its own. Changes are shown against the
   * first scenario.
   */
  public static void write(
      Workspace workspace,
      String name,
      Comparison comparison,
      Camera camera,
      Path file,
      Progress progress)
      throws IOException, InterruptedException {
    try (var pages = new PdfPages(Texts.get("report.title", name), Texts.get("estimate"));
        var renderer = new Renderer(workspace.scan(), null)) {
      var report = new Report(workspace, comparison, pages);
      report.summary(name);
      for (int i = 0; i < comparison.entries().size(); i++) {
        report.scenario(
            comparison.entries().get(i),
            renderer,
            camera,
            progress.part(
                (double) i / comparison.entries().size(), (i + 1.0) / comparison.entries().size()));
      }
      MinutesText.report(comparison.project().minutes(), pages);
      pages.save(file);
    }
  }

  private void summary(String name) throws IOException {
    pages.newPage();
    pages.text(Texts.get("report.title", name), 20, PdfPages.INK);
    pages.text(
        comparison.describeEvent()
            + " "
            + Texts.get("estimate")
            + (workspace.isGenerated() ? " " + Texts.get("demo.label") + "." : ""),
        10,
        PdfPages.MUTED);
    List<String> names =
        comparison.entries().stream().map(entry -> entry.scenario().name()).toList();
    for (int first = 0; first < names.size(); first += SCENARIOS_PER_TABLE) {
      int end = Math.min(names.size(), first + SCENARIOS_PER_TABLE);
      pages.gap(8);
      pages.row(Stream.concat(Stream.of(""), names.subList(first, end).stream()).toList(), true);
      for (Comparison.Row row : comparison.rows()) {
        pages.row(
            Stream.concat(Stream.of(row.label()), row.cells().subList(first, end).stream())
                .toList(),
            false);
      }
    }
    pages.gap(18);
    pages.text(Texts.get("report.assumptions"), 13, PdfPages.INK);
    Flood first = comparison.entries().get(0).flood();
    Prices prices = comparison.project().prices();
    for (String text :
        List.of(
            Texts.get(
                "report.method.ground", first.bed().grid.cell(), first.detail().bed().grid.cell()),
            Texts.get("report.method.flow"),
            Texts.get("report.assumption.counts"),
            Texts.get("report.assumption.damage", prices.building()),
            Texts.get("report.assumption.cost", prices.fill()))) {
      pages.text(text, 9, PdfPages.INK);
    }
    for (String note :
        FloodNotes.of(
            comparison.event(),
            comparison.entries().stream()
                .map(
                    entry ->
                        new FloodNotes.Run(entry.scenario().name(), entry.flood(), entry.layers()))
                .toList(),
            comparison.project().georeference())) {
      pages.text(note, 9, PdfPages.INK);
    }
  }

  private void scenario(Comparison.Entry entry, Renderer renderer, Camera camera, Progress progress)
      throws IOException, InterruptedException {
    pages.newPage();
    pages.text(entry.scenario().name(), 18, PdfPages.INK);
    pages.text(entry.scenario().notes(), 10, PdfPages.MUTED);
    String layers =
        entry.scenario().layers().stream()
            .filter(Layer::enabled)
            .map(Layer::name)
            .limit(40)
            .collect(Collectors.joining(", "));
    pages.text(
        Texts.get("report.layers", layers.isEmpty() ? Texts.get("value.none") : layers),
        9,
        PdfPages.MUTED);
    Scan scan = workspace.scan();
    var look = new Appearance(entry.layers(), scan.usualColouring(), true, 0xFFFFFF);
    pages.pictures(
        List.of(
            Snapshot.draw(
                renderer,
                camera.view(1280, 760),
                look.withLook(workspace.usualLook())
                    .withWater(FloodPictures.water(entry.flood(), FloodPictures.DEEPEST)),
                progress.part(0, 0.5))),
        1);
    Xyz size = scan.core().size().plus(Xyz.ONE);
    double width = Math.max(size.x(), size.y() / 1.1);
    int height = (int) Math.max(200, MAP_WIDTH * size.y() / width);
    var half = new Xyz(width / 2, width * height / MAP_WIDTH / 2, 0);
    View top =
        View.top(
            new Box(scan.core().centre().minus(half), scan.core().centre().plus(half)),
            MAP_WIDTH,
            height);
    // Without coloured zones, which would read as water.
    BufferedImage base =
        Snapshot.draw(
            renderer,
            top,
            new Appearance(
                look.layers()
                    .within(
                        entry.flood().bed().grid.envelope(),
                        layer -> layer.layer.operation().kind() != Operation.Kind.COLOUR),
                look.colouring(),
                look.shaded(),
                look.background()),
            progress.part(0.5, 1));
    Comparison.Entry first = comparison.entries().get(0);
    List<BufferedImage> maps =
        new ArrayList<>(
            List.of(
                washed(
                    base,
                    top,
                    FloodPictures.map(
                        entry.flood().detail(), 0, FloodPictures.Quantity.MAX_DEPTH))));
    if (!entry.equals(first)) {
      maps.add(
          washed(base, top, FloodPictures.change(first.flood().detail(), entry.flood().detail())));
    }
    pages.pictures(maps, 2);
    pages.legend(
        0,
        Texts.get("quantity.max_depth"),
        Ramp.DEPTH,
        share ->
            Texts.get(
                "number.plain", FloodPictures.Quantity.MAX_DEPTH.valueAt(share, entry.flood())));
    if (maps.size() > 1) {
      pages.legend(
          1, Texts.get("report.changeMap", first.scenario().name()), Ramp.CHANGE, Report::changeAt);
    }
    pages.gap(40);
    pages.text(Texts.get("report.scale", width), 8, PdfPages.MUTED);
    for (String line : AccountText.of(entry.flood(), comparison.project().georeference())) {
      pages.text(line, 9, PdfPages.INK);
    }
  }

  /** The label at a share of the way along the ramp of changes. */
  public static String changeAt(double share) {
    return share == 0.5
        ? "0"
        : Texts.get(share < 0.5 ? "compare.drier" : "compare.wetter", FloodPictures.MOST_CHANGE);
  }

  private static BufferedImage washed(
      BufferedImage base, View view, FloodPictures.Colours colours) {
    var image = new BufferedImage(base.getWidth(), base.getHeight(), BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < image.getHeight(); row++) {
      for (int column = 0; column < image.getWidth(); column++) {
        Xyz place = view.unproject(column + 0.5, row + 0.5, 0);
        int wash = colours.at(place.x(), place.y());
        image.setRGB(
            column,
            row,
            Ramp.mix(
                Ramp.mix(base.getRGB(column, row), 0xFFFFFF, 0.3),
                wash,
                0.9 * (wash >>> 24) / 255));
      }
    }
    return image;
  }
}
