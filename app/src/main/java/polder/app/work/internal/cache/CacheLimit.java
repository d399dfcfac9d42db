package polder.app.work.internal.cache;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;
import polder.app.work.Settings;
import polder.app.work.Texts;
import polder.cloud.Progress;
import polder.cloud.index.IndexCache;

/** The size to which the cache is cut back, in gigabytes of 10⁹ bytes. */
public record CacheLimit(double gigabytes) {
  /** Room for the indexes of about two billion points. */
  public static final CacheLimit USUAL = new CacheLimit(50);

  public static final int MOST_GIGABYTES = 1_000_000;

  private static final String KEY = "cacheGigabytes";

  /** Empty unless the text is a number from 0 to the most, with a decimal point or comma. */
  public static Optional<CacheLimit> parse(String text) {
    return Optional.of(text.strip())
        // A comma before three digits may as well mark thousands.
        .filter(number -> number.matches("\\d{1,7}(\\.\\d+|,\\d{1,2})?"))
        .map(number -> Double.parseDouble(number.replace(',', '.')))
        .filter(number -> number <= MOST_GIGABYTES)
        .map(CacheLimit::new);
  }

  public static CacheLimit in(Settings settings) {
    return parse(settings.get(KEY)).orElse(USUAL);
  }

  public void saveIn(Settings settings) throws IOException {
    settings.set(KEY, number());
    settings.save();
  }

  public long bytes() {
    return Math.round(gigabytes * 1e9);
  }

  /** As {@link #parse} reads it. */
  public String number() {
    return BigDecimal.valueOf(gigabytes).stripTrailingZeros().toPlainString();
  }

  /** Cuts the user's cache back to this limit. */
  public CacheSpace.Freed enforce(Progress progress) throws IOException {
    return new CacheSpace(IndexCache.folder()).shrinkTo(bytes(), progress);
  }

  /** A size in megabytes or gigabytes. */
  public static String describe(long bytes) {
    return bytes < 1e9 ? Texts.get("size.mega", bytes / 1e6) : Texts.get("size.giga", bytes / 1e9);
  }

  /** What emptying the cache did. */
  public static String describeEmptying(CacheSpace.Freed result) {
    return result.left() == 0
        ? Texts.get("cache.emptied", describe(result.freed()))
        : Texts.get("cache.partlyEmptied", describe(result.freed()), describe(result.left()));
  }
}
