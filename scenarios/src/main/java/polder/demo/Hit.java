package polder.demo;

/** What a laser pulse has struck. Reused from pulse to pulse. */
final class Hit {
  static final int GROUND = 2;
  static final int TREE = 5;
  static final int BUILDING = 6;
  static final int WATER = 9;

  double x;
  double y;
  double z;
  int classification;
  int rgb;

  /** A factor on the colour. */
  double light;

  void set(double height, int code, int colour, double brightness) {
    z = height;
    classification = code;
    rgb = colour;
    light = brightness;
  }

  int channel(int channel) {
    return (int) Math.max(0, Math.min(255, light * ((rgb >> (16 - 8 * channel)) & 0xFF)));
  }
}
