package polder.app.work.internal.pdf;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.jspecify.annotations.Nullable;
import polder.app.work.internal.text.Translations;
import polder.scenario.file.AtomicFile;
import polder.styles.Ramp;

/**
 * Sets text, tables and pictures down A4 pages, starting a new one when it must. Sizes are in
 * points.
 */
public final class PdfPages implements Closeable {
  static {
    // Or PDFBox's logging finds a copy of SLF4J inside another library, which complains on the
    // console.
    System.setProperty(
        "org.apache.commons.logging.LogFactory", "org.apache.commons.logging.impl.LogFactoryImpl");
  }

  static final float WIDTH = 495;
  public static final int INK = 0x1F2328;
  public static final int MUTED = 0x59636E;
  private static final float MARGIN = 50;
  private static final float LEADING = 1.35f;
  private static final int MOST_LINES = 40;

  private final PDDocument document = new PDDocument();
  private final PDType0Font font;
  private final CmapLookup glyphs;
  private final String footer;
  private @Nullable PDPageContentStream page;
  private float y;

  public PdfPages(String title, String footer) throws IOException {
    this.footer = footer;
    // The font that PDFBox ships, embedded, as the standard ones lack most of Unicode.
    try (InputStream input =
        requireNonNull(
            PDDocument.class.getResourceAsStream(
                "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"))) {
      TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(input));
      face.setEnableGsub(false);
      font = PDType0Font.load(document, face, true);
      glyphs = face.getUnicodeCmapLookup();
    }
    document.getDocumentInformation().setTitle(title);
    document.getDocumentInformation().setCreator(Translations.get("name"));
  }

  private PDPageContentStream page() {
    return requireNonNull(page);
  }

  public void newPage() throws IOException {
    if (page != null) {
      page.close();
    }
    var sheet = new PDPage(PDRectangle.A4);
    document.addPage(sheet);
    page = new PDPageContentStream(document, sheet);
    put(
        footer + "   " + Translations.get("report.page", document.getNumberOfPages()),
        0,
        30,
        8,
        MUTED);
    y = PDRectangle.A4.getHeight() - MARGIN;
  }

  private void makeRoom(float height) throws IOException {
    if (y - height < MARGIN) {
      newPage();
    }
  }

  private String printable(String text) {
    return text.codePoints()
        .map(
            letter ->
                Character.isWhitespace(letter)
                    ? ' '
                    : glyphs.getGlyphId(letter) == 0 ? '?' : letter)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private float widthOf(String text, float size) throws IOException {
    return font.getStringWidth(printable(text)) / 1000 * size;
  }

  private void ink(int rgb) throws IOException {
    page().setNonStrokingColor((rgb >> 16) / 255f, ((rgb >> 8) & 0xFF) / 255f, (rgb & 0xFF) / 255f);
  }

  private void put(String text, float x, float baseline, float size, int rgb) throws IOException {
    ink(rgb);
    page().beginText();
    page().setFont(font, size);
    page().newLineAtOffset(MARGIN + x, baseline);
    page().showText(printable(text));
    page().endText();
  }

  private List<String> wrap(String text, float size, float width) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String rest = printable(text).strip(); !rest.isEmpty(); ) {
      int fits = 1;
      for (float used = widthOf(rest.substring(0, 1), size);
          fits < rest.length()
              && (used += widthOf(rest.substring(fits, fits + 1), size)) <= width; ) {
        fits++;
      }
      int end =
          fits < rest.length() && rest.lastIndexOf(' ', fits) > 0
              ? rest.lastIndexOf(' ', fits)
              : fits;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines;
  }

  public void text(String text, float size, int rgb) throws IOException {
    for (String line : wrap(text, size, WIDTH)) {
      makeRoom(size * LEADING);
      y -= size * LEADING;
      put(line, 0, y, size, rgb);
    }
    y -= 0.7f * size;
  }

  /** The first cell is the row's label. */
  public void row(List<String> cells, boolean heading) throws IOException {
    float size = 8.5f;
    float first = 125;
    float other = (WIDTH - first) / (cells.size() - 1);
    List<List<String>> wrapped = new ArrayList<>();
    for (String cell : cells) {
      wrapped.add(
          wrap(cell, size, (wrapped.isEmpty() ? first : other) - 10).stream()
              .limit(MOST_LINES)
              .toList());
    }
    float height = 8 + size * LEADING * wrapped.stream().mapToInt(List::size).max().orElse(1);
    makeRoom(height);
    box(0, y - height, WIDTH, heading ? height : 0.5f, heading ? 0xE6EEF5 : 0xD0D7DE);
    for (int i = 0; i < wrapped.size(); i++) {
      for (int line = 0; line < wrapped.get(i).size(); line++) {
        put(
            wrapped.get(i).get(line),
            4 + (i == 0 ? 0 : first + (i - 1) * other),
            y - 1 - (line + 1) * size * LEADING,
            size,
            INK);
      }
    }
    y -= height;
  }

  private void box(float x, float bottom, float width, float height, int rgb) throws IOException {
    ink(rgb);
    page().addRect(MARGIN + x, bottom, width, height);
    page().fill();
  }

  public void gap(float height) {
    y -= height;
  }

  /** Side by side, each in an equal share of the width. */
  public void pictures(List<BufferedImage> images, int columns) throws IOException {
    float width = (WIDTH - 11 * (columns - 1)) / columns;
    float height = width * images.get(0).getHeight() / images.get(0).getWidth();
    makeRoom(height + 40);
    y -= height;
    for (int i = 0; i < images.size(); i++) {
      page()
          .drawImage(
              JPEGFactory.createFromImage(document, images.get(i), 0.9f),
              MARGIN + i * (width + 11),
              y,
              width,
              height);
    }
    y -= 8;
  }

  /** A title, a ramp and three values, in the left or right half. It does not move down. */
  public void legend(int half, String title, Ramp ramp, DoubleFunction<String> valueAt)
      throws IOException {
    float left = half * (WIDTH + 11) / 2;
    put(wrap(title, 9, WIDTH / 2 - 6).get(0), left, y - 8, 9, INK);
    for (int step = 0; step < 60; step++) {
      box(left + 3 * step, y - 22, 3.2f, 8, ramp.at(step / 59.0));
    }
    for (int i = 0; i < 3; i++) {
      put(
          valueAt.apply(i / 2.0),
          left + 90 * i - widthOf(valueAt.apply(i / 2.0), 8) * i / 2,
          y - 33,
          8,
          MUTED);
    }
  }

  public void save(Path file) throws IOException {
    page().close();
    AtomicFile.write(file, temporary -> document.save(temporary.toFile()));
  }

  @Override
  public void close() throws IOException {
    document.close();
  }
}
