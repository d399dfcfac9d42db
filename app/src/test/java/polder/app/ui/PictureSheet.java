package polder.app.ui;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;

/** Pictures of one size in rows, with captions under them if any has one. */
final class PictureSheet {
  private static final int MARGIN = 12;
  private static final int CAPTION = 32;

  private final int columns;
  private final Color background;
  private final List<BufferedImage> pictures = new ArrayList<>();
  private final List<String> captions = new ArrayList<>();

  PictureSheet(int columns, Color background) {
    this.columns = columns;
    this.background = background;
  }

  PictureSheet add(BufferedImage picture, String caption) {
    pictures.add(picture);
    captions.add(caption);
    return this;
  }

  void write(Path file) throws IOException {
    int width = pictures.get(0).getWidth();
    int height = pictures.get(0).getHeight();
    int rowHeight = MARGIN + height + (captions.stream().allMatch(String::isEmpty) ? 0 : CAPTION);
    int rows = (pictures.size() + columns - 1) / columns;
    var sheet =
        new BufferedImage(
            columns * (MARGIN + width) + MARGIN,
            rows * rowHeight + MARGIN,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = sheet.createGraphics();
    graphics.setBackground(background);
    graphics.clearRect(0, 0, sheet.getWidth(), sheet.getHeight());
    graphics.setColor(Color.BLACK);
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 20));
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int i = 0; i < pictures.size(); i++) {
      int left = MARGIN + i % columns * (MARGIN + width);
      int top = MARGIN + i / columns * rowHeight;
      graphics.drawImage(pictures.get(i), left, top, null);
      int indent = (width - graphics.getFontMetrics().stringWidth(captions.get(i))) / 2;
      graphics.drawString(captions.get(i), left + indent, top + height + CAPTION * 3 / 4);
    }
    graphics.dispose();
    write(sheet, file);
  }

  /** As PNG or JPEG, by the file's name. */
  static void write(BufferedImage picture, Path file) throws IOException {
    boolean jpeg = file.toString().endsWith(".jpg");
    ImageWriter writer = ImageIO.getImageWritersBySuffix(jpeg ? "jpg" : "png").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    if (jpeg) {
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(0.85f);
    }
    try (var bytes = Files.newOutputStream(file);
        var out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), settings);
    } finally {
      writer.dispose();
    }
  }
}
