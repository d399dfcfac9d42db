package polder.flood.internal.solver;

import java.util.Optional;

/**
 * Finds the kernels on the Vector API. That is an incubating module, and a JVM that is started with
 * it prints a warning every time. So the launchers export {@code jdk.internal.module} instead, and
 * it is loaded here when first needed.
 */
final class VectorModule {
  private static final String MODULE = "jdk.incubator.vector";

  static final Optional<PixelKernels> KERNELS = load();

  private VectorModule() {}

  private static Optional<PixelKernels> load() {
    // Without the optimising compiler, vectors are objects, and a hundred times slower than floats.
    if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
      return Optional.empty();
    }
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName(VectorModule.class.getPackageName() + ".VectorKernels")
              .asSubclass(PixelKernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }
}
