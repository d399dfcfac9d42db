package polder.gl.internal;

import org.lwjgl.system.JNI;
import org.lwjgl.system.linux.DynamicLinkLoader;

/**
 * Has the GNU C library give back what the graphics driver frees. Left alone, it comes to keep up
 * to 64 MB at the end of each of its arenas, of which there are eight for every core. The JVM's own
 * trimming does not reach those ends, and each project's render thread may get another arena.
 */
public final class NativeHeap {
  private static final int M_TRIM_THRESHOLD = -1;
  private static final int M_MMAP_THRESHOLD = -3;

  /** Blocks below this are kept for reuse, as the driver needs some for every frame. */
  private static final int KEPT_BYTES = 4 << 20;

  private NativeHeap() {}

  /** For Linux. Does nothing with a C library that has no such settings. */
  public static void keepLittle() {
    long process = DynamicLinkLoader.dlopen((CharSequence) null, DynamicLinkLoader.RTLD_LAZY);
    long mallopt = process == 0 ? 0 : DynamicLinkLoader.dlsym(process, "mallopt");
    if (mallopt != 0) {
      JNI.invokeI(M_TRIM_THRESHOLD, KEPT_BYTES, mallopt);
      JNI.invokeI(M_MMAP_THRESHOLD, KEPT_BYTES, mallopt);
    }
  }
}
