package polder.cloud;

import java.io.IOException;

/** Receives point records in batches. */
@FunctionalInterface
public interface RecordSink {
  /** The array is reused for the next batch. */
  void accept(byte[] records, int count) throws IOException;
}
