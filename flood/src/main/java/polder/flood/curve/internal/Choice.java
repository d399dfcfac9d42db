package polder.flood.curve.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a curve file leaves open.
 *
 * @param chosen the answer that was given, or else the default; null while it is a question
 * @param doubt what in the file raises the question, such as an unknown unit; may be empty
 */
public record Choice(Topic topic, List<String> options, @Nullable String chosen, String doubt) {
  /** The options are names of series, symbols of units, or words that the topic lists. */
  public enum Topic {
    SERIES,
    TIME_UNIT,
    /** DMY, MDY or YMD. */
    DATE_ORDER,
    /** FIXED, or DUTCH for a clock that follows summer time. */
    CLOCK,
    UNIT,
    /** Two of {@link Rain.Form}. */
    RAIN_FORM
  }
}
