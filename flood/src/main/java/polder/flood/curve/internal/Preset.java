package polder.flood.curve.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.IntStream;
import polder.scenario.Curve;
import polder.scenario.FloodEvent;
import polder.scenario.internal.TimeSeries;

/**
 * Showers in mm/h and surges in metres above NAP that need no file. The showers are those of the
 * Delta Programme's stress test, at a steady rate.
 */
@SuppressWarnings("ImmutableEnumChecker") // A curve cannot be changed.
public enum Preset {
  T100("t100", Quantity.RAIN, shower(70, 1)),
  T250("t250", Quantity.RAIN, shower(90, 1)),
  T1000("t1000", Quantity.RAIN, shower(160, 2)),
  T100_REGIONAL("t100-48h", Quantity.RAIN, shower(120, 48)),
  T250_REGIONAL("t250-48h", Quantity.RAIN, shower(130, 48)),
  T1000_REGIONAL("t1000-48h", Quantity.RAIN, shower(160, 48)),
  SUPRA_REGIONAL("200mm-48h", Quantity.RAIN, shower(200, 48)),
  VLISSINGEN_1976("vlissingen-1976", Quantity.LEVEL, measured("1976")),
  VLISSINGEN_1993("vlissingen-1993", Quantity.LEVEL, measured("1993")),
  VLISSINGEN_1994("vlissingen-1994", Quantity.LEVEL, measured("1994")),
  VLISSINGEN_2018("vlissingen-2018", Quantity.LEVEL, measured("2018")),
  RECONSTRUCTED_1953("1953-reconstruction", Quantity.LEVEL, reconstructed1953());

  private final String label;
  private final Quantity quantity;
  private final Curve curve;

  Preset(String label, Quantity quantity, Curve curve) {
    this.label = label;
    this.quantity = quantity;
    this.curve = curve;
  }

  /** Its name on the command line, and after "preset." the key of its title. */
  public String label() {
    return label;
  }

  public Quantity quantity() {
    return quantity;
  }

  public Curve curve() {
    return curve;
  }

  public static List<Preset> of(Quantity quantity) {
    return Arrays.stream(values()).filter(preset -> preset.quantity == quantity).toList();
  }

  /** The one that a curve is, so that a saved event still has its title. */
  public static Optional<Preset> matching(Quantity quantity, TimeSeries curve) {
    return of(quantity).stream().filter(preset -> preset.curve.equals(curve)).findFirst();
  }

  private static Curve shower(double millimetres, double hours) {
    return Rain.steady(millimetres / hours, 3600 * hours);
  }

  private static Curve measured(String year) {
    var surges = new Properties();
    try (var reader =
        new InputStreamReader(
            requireNonNull(Quantity.class.getResourceAsStream("vlissingen.properties")), UTF_8)) {
      surges.load(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    double step = 60 * Double.parseDouble(surges.getProperty(year + ".minutesApart"));
    List<Double> levels =
        Arrays.stream(surges.getProperty(year + ".centimetres").split(" +"))
            .map(level -> Integer.parseInt(level) / 100.0)
            .toList();
    return new Curve(IntStream.range(0, levels.size()).mapToObj(i -> i * step).toList(), levels);
  }

  /**
   * No measured curve: a tide of the M2 period and a set-up, through three published figures. The
   * peak was 4.55 m on a predicted high water of 1.98 m (deltawerken.com), and the set-up reached
   * about 3.10 m some hours earlier (rtvvlissingen.nl, 1 February 2018). That this was 3 hours
   * earlier, and that the set-up took 20 hours to come and 22 to go, are assumptions.
   */
  private static Curve reconstructed1953() {
    double highWater = 1.98;
    double atPeak = FloodEvent.LEVEL_OF_1953 - highWater;
    double greatest = 3.10;
    double period = 12.42;
    double peakHour = 31;
    double[] pairs = new double[2 * (48 * 6 + 1)];
    for (int i = 0; i < pairs.length; i += 2) {
      double minutes = 5.0 * i;
      double hour = minutes / 60 - peakHour;
      double setUp =
          greatest * eased((hour + 23) / 20)
              - (greatest - atPeak) * eased((hour + 3) / 3)
              - atPeak * eased(hour / 22);
      double level = highWater * StrictMath.cos(2 * Math.PI * hour / period) + setUp;
      pairs[i] = minutes;
      pairs[i + 1] = Math.round(100 * level) / 100.0;
    }
    return Curve.ofMinutes(pairs);
  }

  /** Half a cosine from 0 to 1, and level on either side. */
  private static double eased(double share) {
    return (1 - StrictMath.cos(Math.PI * Math.max(0, Math.min(1, share)))) / 2;
  }
}
