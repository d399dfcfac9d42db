package polder.gl;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL11C.GL_RENDERER;
import static org.lwjgl.opengl.GL11C.GL_VERSION;
import static org.lwjgl.opengl.GL11C.glGetString;

import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import org.lwjgl.PointerBuffer;
import org.lwjgl.egl.EGL;
import org.lwjgl.egl.EGL10;
import org.lwjgl.egl.EGL12;
import org.lwjgl.egl.EGL15;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.CGL;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.Platform;
import polder.gl.internal.NativeHeap;
import polder.gl.internal.Transfer;

/** A core OpenGL context without a window, current on the thread that made it. */
final class GlContext implements AutoCloseable {
  private static final int SURFACELESS = 0x31DD;
  private static final int CGL_CORE_3_2 = 0x3200;
  private static final int[][] VERSIONS = {{4, 3}, {3, 3}};
  private static boolean functionsLoaded;

  private final Runnable destroy;

  private GlContext(Runnable destroy) {
    this.destroy = destroy;
  }

  static synchronized GlContext open() {
    try {
      var context =
          new GlContext(
              switch (Platform.get()) {
                case WINDOWS -> openGlfw();
                case MACOSX -> openCgl();
                default -> openEgl();
              });
      if (!GL.createCapabilities().OpenGL33) {
        throw new GlException("the driver offers only OpenGL " + glGetString(GL_VERSION), null);
      }
      return context;
    } catch (LinkageError | IllegalStateException e) {
      throw new GlException("no OpenGL library could be loaded", e);
    }
  }

  boolean hasCompute() {
    return GL.getCapabilities().OpenGL43;
  }

  String description() {
    return glGetString(GL_RENDERER) + ", OpenGL " + glGetString(GL_VERSION);
  }

  /**
   * The desktop's own driver where there is a desktop; else Mesa's surfaceless platform, which
   * needs none.
   */
  private static Runnable openEgl() {
    if (!functionsLoaded) {
      NativeHeap.keepLittle();
      Configuration.OPENGL_EXPLICIT_INIT.set(true);
      GL.create(requireNonNull(EGL.getFunctionProvider()));
      functionsLoaded = true;
    }
    long platformDisplay = EGL.getCapabilities().eglGetPlatformDisplay;
    LongSupplier surfaceless =
        () -> platformDisplay == 0 ? 0 : JNI.callPPP(SURFACELESS, 0L, 0L, platformDisplay);
    LongSupplier usual = () -> EGL10.eglGetDisplay(0);
    // Mesa would draw in software beside NVIDIA's own driver, which only the usual display reaches.
    for (LongSupplier source :
        Files.exists(Path.of("/dev/nvidiactl"))
            ? List.of(usual, surfaceless)
            : List.of(surfaceless, usual)) {
      long display = source.getAsLong();
      if (display == 0
          || !EGL10.eglInitialize(display, new int[1], new int[1])
          || !EGL12.eglBindAPI(org.lwjgl.egl.EGL14.EGL_OPENGL_API)) {
        continue;
      }
      for (int[] version : VERSIONS) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
          IntBuffer wanted =
              stack.ints(
                  EGL15.EGL_CONTEXT_MAJOR_VERSION,
                  version[0],
                  EGL15.EGL_CONTEXT_MINOR_VERSION,
                  version[1],
                  EGL15.EGL_CONTEXT_OPENGL_PROFILE_MASK,
                  EGL15.EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                  EGL10.EGL_NONE);
          // Called directly, as LWJGL refuses the null configuration that an offscreen context
          // takes.
          long context =
              JNI.callPPPPP(
                  display,
                  0L,
                  0L,
                  MemoryUtil.memAddress(wanted),
                  EGL.getCapabilities().eglCreateContext);
          if (context != 0 && EGL10.eglMakeCurrent(display, 0, 0, context)) {
            return () -> {
              EGL10.eglMakeCurrent(display, 0, 0, 0);
              EGL10.eglDestroyContext(display, context);
            };
          }
        }
      }
    }
    throw new GlException("EGL gives no OpenGL context", null);
  }

  private static Runnable openGlfw() {
    for (int[] version : GLFW.glfwInit() ? VERSIONS : new int[0][]) {
      GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
      GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, version[0]);
      GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, version[1]);
      GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
      long window = GLFW.glfwCreateWindow(1, 1, "", 0, 0);
      if (window != 0) {
        GLFW.glfwMakeContextCurrent(window);
        return () -> GLFW.glfwDestroyWindow(window);
      }
    }
    throw new GlException("Windows gives no OpenGL context", null);
  }

  /** GLFW would want the first thread, which JavaFX has. */
  private static Runnable openCgl() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer format = stack.callocPointer(1);
      PointerBuffer created = stack.callocPointer(1);
      if (CGL.CGLChoosePixelFormat(
                  stack.ints(CGL.kCGLPFAOpenGLProfile, CGL_CORE_3_2, 0), format, stack.ints(0))
              != 0
          || format.get(0) == 0
          || CGL.CGLCreateContext(format.get(0), 0, created) != 0) {
        throw new GlException("macOS gives no OpenGL context", null);
      }
      long context = created.get(0);
      CGL.CGLDestroyPixelFormat(format.get(0));
      CGL.CGLSetCurrentContext(context);
      return () -> {
        CGL.CGLSetCurrentContext(0);
        CGL.CGLDestroyContext(context);
      };
    }
  }

  /** Frees every object made in the context. */
  @Override
  public void close() {
    Transfer.release();
    GL.setCapabilities(null);
    destroy.run();
  }
}
