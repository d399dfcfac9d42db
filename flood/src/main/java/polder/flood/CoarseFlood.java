package polder.flood;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import polder.flood.internal.result.Account;
import polder.flood.internal.terrain.Squares;

/** A flood on the solver's squares: the mean of its depths in each, and the worst of all else. */
final class CoarseFlood implements Flood {
  private final Flood detail;
  private final Squares squares;
  private final Bed bed;

  CoarseFlood(Flood detail, Squares squares, Bed bed) {
    this.detail = detail;
    this.squares = squares;
    this.bed = bed;
  }

  private DoubleStream known(int cell, IntToDoubleFunction value) {
    return squares.pixels(cell).mapToDouble(value).filter(each -> !Double.isNaN(each));
  }

  @Override
  public Bed bed() {
    return bed;
  }

  @Override
  public Flood detail() {
    return detail;
  }

  @Override
  public List<Double> seconds() {
    return detail.seconds();
  }

  @Override
  public float depth(int frame, int cell) {
    return (float) squares.mean(cell, pixel -> detail.depth(frame, pixel), 0);
  }

  @Override
  public float maxDepth(int cell) {
    return (float) squares.mean(cell, detail::maxDepth, 0);
  }

  @Override
  public float maxSpeed(int cell) {
    return (float) known(cell, detail::maxSpeed).max().orElse(0);
  }

  @Override
  public float arrival(int cell) {
    return (float) known(cell, detail::arrival).min().orElse(Double.NaN);
  }

  @Override
  public Optional<Account> account() {
    return detail.account();
  }

  @Override
  public double volume() {
    return detail.volume();
  }

  @Override
  public double breachWidth() {
    return detail.breachWidth();
  }
}
