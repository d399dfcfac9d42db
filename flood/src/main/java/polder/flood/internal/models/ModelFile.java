package polder.flood.internal.models;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import polder.scenario.BadFileException;

/** Opens a results file by its content, and words all that goes wrong while it is read. */
public final class ModelFile {
  private static final Pattern NAME = Pattern.compile("(?is).*\\.(nc4?|cdf|hdf5?|h5)");

  /** Work on a model while its file is open. */
  @FunctionalInterface
  interface Reading<T> {
    T from(Model model) throws IOException;
  }

  private ModelFile() {}

  /** Whether its name is that of a NetCDF or HDF5 file. This does not touch the disk. */
  public static boolean isNamedSo(Path file) {
    return NAME.matcher(file.toString()).matches();
  }

  /** Whether it is one by its name, or starts as one does. */
  public static boolean is(Path file) throws IOException {
    if (isNamedSo(file) && !Files.isDirectory(file)) {
      return true;
    }
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return false;
    }
    byte[] start = start(file);
    return ClassicNetCdf.startsWith(start) || Hdf5.startsWith(start);
  }

  /** Whether it is one that has its depths in classes, and not in metres. */
  public static boolean hasClasses(Path file) throws IOException {
    return is(file) && read(file, model -> !model.classes().isEmpty());
  }

  private static byte[] start(Path file) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      return input.readNBytes(8);
    }
  }

  static <T> T read(Path file, Reading<T> reading) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadFileException(file, "does not exist", "check the path");
    }
    if (!Files.isReadable(file)) {
      throw new BadFileException(file, "cannot be read: permission is denied", "ask for access");
    }
    byte[] start = start(file);
    boolean classic = ClassicNetCdf.startsWith(start);
    if (!classic && !Hdf5.startsWith(start)) {
      throw new BadFileException(
          file, start.length == 0 ? "is empty" : "is neither NetCDF nor HDF5", "copy it again");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return reading.from(model(classic ? new ClassicNetCdf(channel) : new Hdf5(channel)));
    } catch (UnusableResults e) {
      throw e.in(file);
    } catch (CancellationException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      // The HDF5 library allocates whatever size a damaged header gives.
      throw UnusableResults.tooLarge("is damaged, or too large for the memory").in(file);
    } catch (EOFException | RuntimeException | StackOverflowError | InternalError e) {
      // The last is how a read past the end of a mapped file shows.
      throw new BadFileException(
          file,
          "is damaged or cut short, or is compressed in a way that is not supported",
          "copy it again, or write it with DEFLATE",
          e);
    }
  }

  private static Model model(Store store) throws IOException {
    Model model;
    if (HecRas.wrote(store)) {
      model = HecRas.read(store);
    } else if (ThreeDi.wrote(store)) {
      model = ThreeDi.read(store);
    } else if (Sfincs.wrote(store)) {
      model = Sfincs.read(store);
    } else if (DFlow.wrote(store)) {
      model = DFlow.read(store);
    } else if (!store.names("nodes").isEmpty() && !store.names("lines").isEmpty()) {
      throw new UnusableResults("holds only the grid of a 3Di model", "choose results_3di.nc");
    } else {
      throw new UnusableResults(
          "holds no 2D results of SFINCS, 3Di, D-Flow FM or HEC-RAS",
          "choose the model's map file, or export its depths as a GeoTIFF");
    }
    if (model.times().count() == 0 && model.maxima().stream().allMatch(each -> each.rows() == 0)) {
      throw new UnusableResults(
          "has a " + model.program() + " mesh but no water levels or depths on it",
          "choose the results of a finished run");
    }
    return model;
  }
}
