package polder.cloud.index;

import java.nio.ByteBuffer;

/** Where the nodes of a {@link CloudIndex} come from. Safe for any thread. */
interface NodeStore {
  IndexNode node(int id);

  ByteBuffer points(IndexNode node);

  /** A float for each extra attribute of each point. */
  ByteBuffer extras(IndexNode node);

  int rootId();
}
