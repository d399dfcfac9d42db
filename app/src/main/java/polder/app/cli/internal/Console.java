package polder.app.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import polder.cloud.Progress;

/** Where a command reports: results on standard output, and all else on standard error. */
@Command
public final class Console {
  private static final long QUIET_NANOS = 700_000_000;

  @Spec private @Nullable CommandSpec command;

  private CommandLine line() {
    return requireNonNull(command).commandLine();
  }

  public void print(String text) {
    line().getOut().println(text);
  }

  public void note(String text) {
    line().getErr().println(text);
  }

  public ParameterException misuse(String text) {
    return new ParameterException(line(), text);
  }

  /** Says nothing of work that ends quickly, and else a line for each tenth. */
  public Progress progress(String task) {
    long start = System.nanoTime();
    var shown = new AtomicInteger(-1);
    return fraction -> {
      int tenths = (int) (10 * fraction);
      if (tenths > shown.get()
          && System.nanoTime() - start > QUIET_NANOS
          && shown.getAndAccumulate(tenths, Math::max) < tenths) {
        note(task + ": " + 10 * tenths + "%");
      }
    };
  }

  public Envelope area(String option, String text) {
    double[] box = numbers(option, text, "XMIN,YMIN,XMAX,YMAX");
    if (box[0] >= box[2] || box[1] >= box[3]) {
      throw misuse(option + " needs XMIN below XMAX and YMIN below YMAX");
    }
    return new Envelope(box[0], box[2], box[1], box[3]);
  }

  /** Parses a list of finite numbers with commas between them. */
  public double[] numbers(String option, String text, String form) {
    try {
      double[] numbers =
          Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (numbers.length == form.split(",", -1).length
          && Arrays.stream(numbers).allMatch(Double::isFinite)) {
        return numbers;
      }
      throw new NumberFormatException();
    } catch (NumberFormatException e) {
      throw misuse(option + " takes " + form + ", with decimal points, and not \"" + text + "\"");
    }
  }
}
