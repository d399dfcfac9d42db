package polder.cloud.index;

import java.io.IOException;
import polder.cloud.index.internal.distributed.IndexTasks;

/** What the workers of a {@link ClusterIndexing} run. */
public final class ClusterTasks {
  private ClusterTasks() {}

  /** Leaves its result in the shared folder, so that running a task again changes nothing. */
  public static byte[] run(byte[] task, SharedFiles shared) throws IOException {
    return IndexTasks.run(task, new SharedFilesStorage(shared));
  }
}
