package polder.cloud.laz;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link FieldCodec} over a chunk, with models and a previous value for each scanner
 * channel.
 */
final class FieldItem implements ItemCodec {
  private final int offset;
  private final Supplier<FieldCodec> newCodec;
  private final @Nullable Point14Codec core;
  private final boolean lagsOnSwitch;
  private final @Nullable Channel[] channels = new Channel[4];
  private Channel channel;

  private static final class Channel {
    final FieldCodec codec;
    final byte[] last;

    Channel(FieldCodec codec, byte[] last) {
      this.codec = codec;
      this.last = last;
    }
  }

  /**
   * @param core names each point's channel; formats 0 to 5 have one channel and pass null
   */
  FieldItem(
      byte[] first,
      int offset,
      int size,
      Supplier<FieldCodec> newCodec,
      @Nullable Point14Codec core,
      int version) {
    this.offset = offset;
    this.newCodec = newCodec;
    this.core = core;
    lagsOnSwitch = version < 4;
    channel = new Channel(newCodec.get(), Arrays.copyOfRange(first, offset, offset + size));
    channels[core == null ? 0 : core.reportedChannel()] = channel;
  }

  @Override
  public void code(byte[] records, int at) {
    byte[] last = channel.last;
    if (core != null) {
      Channel known = channels[core.reportedChannel()];
      channel = known == null ? new Channel(newCodec.get(), last.clone()) : known;
      channels[core.reportedChannel()] = channel;
      // On returning to a channel, version 3 keeps the other channel's previous value for one
      // point.
      if (known == null || !lagsOnSwitch) {
        last = channel.last;
      }
    }
    channel.codec.code(last, records, at + offset);
    System.arraycopy(records, at + offset, last, 0, last.length);
  }
}
