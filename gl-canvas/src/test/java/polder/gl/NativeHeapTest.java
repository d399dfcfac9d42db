package polder.gl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.libc.LibCStdlib;
import polder.cloud.IndexContents;

class NativeHeapTest {
  private static final long BLOCK = 30 << 20;

  /** In a process of its own, whose heap no other test has used. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aLargeBlockThatIsFreedGoesBackToTheSystem() throws Exception {
    Process child =
        new ProcessBuilder(IndexContents.java("-Xint", Child.class.getName()))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String kept = new String(child.getInputStream().readAllBytes(), UTF_8).strip();

    assertThat(child.waitFor()).isZero();
    assertThat(Long.parseLong(kept)).isLessThan(BLOCK / 2);
  }

  /** Prints the bytes that stay resident. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws IOException {
      GlContext.open().close();
      long before = resident();
      // Freeing the first block is what teaches glibc to keep the second.
      for (int i = 0; i < 2; i++) {
        long block = LibCStdlib.nmalloc(BLOCK);
        MemoryUtil.memSet(block, 1, BLOCK);
        LibCStdlib.nfree(block);
      }
      System.out.println(resident() - before);
    }

    private static long resident() throws IOException {
      return Files.readAllLines(Path.of("/proc/self/status")).stream()
          .filter(line -> line.startsWith("RssAnon:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
          .sum();
    }
  }
}
