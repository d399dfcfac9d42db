package polder.cloud.index.internal.storage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A node whose descendants are on disk, while its own points wait for its parent to take a sample.
 */
public final class Subtree {
  /** Around the node's points and all those below it. */
  public final StepBox box;

  /** The metres between points once this node and its ancestors are drawn. */
  final double spacing;

  /** The node's own points, in random order. */
  public final int[] words;

  public int points;
  public long pointsBelow;
  public int firstChild;
  public int children;

  public Subtree(StepBox box, double spacing, int[] words, int points) {
    this.box = box;
    this.spacing = spacing;
    this.words = words;
    this.points = points;
  }

  public void write(DataOutput output, int stride) throws IOException {
    box.write(output);
    output.writeDouble(spacing);
    var bytes = ByteBuffer.allocate(4 * points * stride);
    bytes.asIntBuffer().put(words, 0, points * stride);
    output.writeInt(bytes.capacity());
    output.write(bytes.array());
    output.writeInt(points);
    output.writeLong(pointsBelow);
    output.writeInt(firstChild);
    output.writeInt(children);
  }

  public static Subtree read(DataInput input) throws IOException {
    StepBox box = StepBox.read(input);
    double spacing = input.readDouble();
    byte[] bytes = new byte[input.readInt()];
    input.readFully(bytes);
    var tree = new Subtree(box, spacing, new int[bytes.length / 4], input.readInt());
    ByteBuffer.wrap(bytes).asIntBuffer().get(tree.words);
    tree.pointsBelow = input.readLong();
    tree.firstChild = input.readInt();
    tree.children = input.readInt();
    return tree;
  }
}
