package polder.cloud.index.internal.build;

import polder.cloud.las.LasSchema;

/** Is shown every batch of records that is read, on the thread that reads it. */
public interface BatchObserver {
  BatchObserver NONE = (schema, records, count, narrow) -> {};

  void offer(LasSchema schema, byte[] records, int count, boolean narrow);
}
