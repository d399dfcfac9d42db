package polder.workshop.internal;

import java.io.IOException;

/**
 * Hears when what phones send cannot be kept, on the server's threads. Phones try again and again,
 * so the same trouble is reported at most once a minute.
 */
public interface StorageWatcher {
  void failed(IOException cause);

  /** The project holds as many proposals or corners as it may. */
  void full();

  /** Something was stored after a failure. */
  void resumed();
}
