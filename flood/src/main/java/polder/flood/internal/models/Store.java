package polder.flood.internal.models;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The named arrays of a NetCDF or HDF5 file. Names match in any case. For one thread, while its
 * channel is open.
 */
interface Store {
  /** The names in a group, where the empty path is the file's root. */
  List<String> names(String group);

  /** The array at a path with slashes. */
  Optional<Variable> find(String path);

  /** The text of one of the file's own attributes; empty if there is none. */
  String text(String attribute);

  default Variable get(String path) throws UnusableResults {
    return find(path).orElseThrow(() -> UnusableResults.damaged("it has no \"" + path + "\""));
  }

  /** Those in the root. */
  default Stream<Variable> variables() {
    return names("").stream().sorted().flatMap(name -> find(name).stream());
  }
}
