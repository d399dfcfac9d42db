package polder.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import polder.app.ui.Desktop;
import polder.app.work.Workspace;
import polder.bench.internal.Runs;
import polder.cloud.Progress;

/**
 * Works the real window with the mouse and keys, so it needs a display of at least 1600×1000 that
 * nobody else is using.
 */
@Command(
    name = "soak",
    description =
        "Memory in the last third of a long run of editing, flooding and reopening, over that in the middle third.")
final class SoakBench implements Callable<Integer> {
  private static final int CONTROL = java.awt.event.KeyEvent.VK_CONTROL;
  private static final int SHIFT = java.awt.event.KeyEvent.VK_SHIFT;
  private static final int BUTTON = java.awt.event.InputEvent.BUTTON1_DOWN_MASK;
  private static final String TOOLS = "DCEXGR";

  @Option(names = "--minutes", description = "Default: ${DEFAULT-VALUE}.")
  private int minutes = 60;

  private final SplittableRandom random = new SplittableRandom(1);

  @Override
  public Integer call() throws IOException, java.awt.AWTException {
    System.setProperty("java.awt.headless", "false");
    Workspace.open(Workspace.demo(Progress.NONE), Progress.NONE);
    new Thread(() -> Desktop.open(List.of())).start();
    // The two toolkits cannot load GTK at the same moment.
    LockSupport.parkNanos(20_000_000_000L);
    System.setProperty("awt.robot.gtk", "false");
    var robot = new java.awt.Robot();
    robot.setAutoDelay(120);
    ObjectNode result = Bench.result("soak");
    ArrayNode rounds = result.putArray("rounds");

    // Counted in steps that were waited for, so that a machine which was suspended does not cut it
    // short.
    for (long worked = 0; worked < minutes * 60_000L; ) {
      long start = System.nanoTime();
      ObjectNode round = rounds.addObject().put("flooded", round(robot));
      measure(round);
      System.err.println(round);
      worked += Math.min(60_000, (System.nanoTime() - start) / 1_000_000);
    }
    ObjectNode growth = result.putObject("growth");
    Stream.of("heapMegabytes", "otherMegabytes", "threads")
        .forEach(key -> growth.put(key, third(rounds, 2, key) / third(rounds, 1, key)));
    System.out.println(
        result.put(
            "ratio", growth.valueStream().mapToDouble(JsonNode::asDouble).max().orElseThrow()));
    return 0;
  }

  private static double third(ArrayNode rounds, int which, String key) {
    return Runs.median(
        rounds
            .valueStream()
            .skip((long) which * rounds.size() / 3)
            .limit(Math.max(1, rounds.size() / 3))
            .map(round -> round.get(key).asDouble())
            .toList());
  }

  /**
   * Returns whether the 3D view turned blue, which shows that the window is still doing as it is
   * told.
   */
  private boolean round(java.awt.Robot robot) {
    press(robot, 'V');
    for (int tool = 0; tool < TOOLS.length(); tool++) {
      press(robot, TOOLS.charAt(tool));
      int x = random.nextInt(380, 520);
      int y = random.nextInt(450, 520);
      for (int[] corner : new int[][] {{x, y}, {x + 40, y + 5}, {x + 20, y + 35}}) {
        robot.mouseMove(corner[0], corner[1]);
        robot.mousePress(BUTTON);
        robot.mouseRelease(BUTTON);
      }
      press(robot, '\n');
      robot.delay(1500);
    }
    press(robot, 'W');
    robot.delay(12_000);
    boolean flooded =
        IntStream.range(0, 20)
                .mapToObj(i -> robot.getPixelColor(750 + 25 * i, 640))
                .filter(colour -> colour.getBlue() > colour.getRed() + 60)
                .count()
            > 10;
    for (int i = 0; i < TOOLS.length(); i++) {
      press(robot, CONTROL, 'Z');
      robot.delay(1000);
    }
    press(robot, CONTROL, SHIFT, 'D');
    robot.delay(10_000);
    return flooded;
  }

  private static void press(java.awt.Robot robot, int... keys) {
    Arrays.stream(keys).forEach(robot::keyPress);
    Arrays.stream(keys).forEach(robot::keyRelease);
  }

  /**
   * All that is resident beside the heap counts as other memory. With software OpenGL, that
   * includes the GPU's.
   */
  private static void measure(ObjectNode round) throws IOException {
    var memory = java.lang.management.ManagementFactory.getMemoryMXBean();
    memory.gc();
    // What that lets go of beside the heap goes back to the system within five seconds.
    LockSupport.parkNanos(6_000_000_000L);
    memory.gc();
    long resident = Bench.residentBytes();
    round
        .put("heapMegabytes", memory.getHeapMemoryUsage().getUsed() >> 20)
        .put("otherMegabytes", (resident - memory.getHeapMemoryUsage().getCommitted()) >> 20)
        .put("threads", Thread.getAllStackTraces().size());
  }
}
