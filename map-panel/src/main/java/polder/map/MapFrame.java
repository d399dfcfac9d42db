package polder.map;

import org.locationtech.jts.geom.Envelope;

/** The part of the world that the map shows, in metres, and its size in pixels. */
record MapFrame(
    double centreX, double centreY, double metresPerPixel, double width, double height) {
  private static final double CLOSEST = 0.002;
  private static final double FURTHEST = 1e7;

  MapFrame {
    metresPerPixel = Math.max(CLOSEST, Math.min(FURTHEST, metresPerPixel));
  }

  double x(double east) {
    return width / 2 + (east - centreX) / metresPerPixel;
  }

  double y(double north) {
    return height / 2 - (north - centreY) / metresPerPixel;
  }

  double east(double x) {
    return centreX + (x - width / 2) * metresPerPixel;
  }

  double north(double y) {
    return centreY - (y - height / 2) * metresPerPixel;
  }

  Envelope area() {
    return new Envelope(east(0), east(width), north(height), north(0));
  }

  MapFrame fitting(Envelope area) {
    return new MapFrame(
        area.centre().x,
        area.centre().y,
        1.08 * Math.max(area.getWidth() / width, area.getHeight() / height),
        width,
        height);
  }

  MapFrame resized(double newWidth, double newHeight) {
    return new MapFrame(
        centreX, centreY, metresPerPixel, Math.max(1, newWidth), Math.max(1, newHeight));
  }

  MapFrame dragged(double x, double y) {
    return new MapFrame(
        centreX - x * metresPerPixel, centreY + y * metresPerPixel, metresPerPixel, width, height);
  }

  /** The place at a pixel stays there. */
  MapFrame zoomed(double x, double y, double factor) {
    var scaled = new MapFrame(centreX, centreY, metresPerPixel * factor, width, height);
    return scaled.dragged(x - scaled.x(east(x)), y - scaled.y(north(y)));
  }

  /** The longest of 1, 2 or 5 times a power of ten that takes at most so many pixels. */
  double roundLength(double pixels) {
    double most = pixels * metresPerPixel;
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  }
}
