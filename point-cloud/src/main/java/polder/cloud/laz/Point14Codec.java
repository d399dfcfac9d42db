package polder.cloud.laz;

import static polder.cloud.LittleEndian.i32;
import static polder.cloud.LittleEndian.i64;
import static polder.cloud.LittleEndian.u16;
import static polder.cloud.LittleEndian.u8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import polder.cloud.LittleEndian;
import polder.cloud.laz.internal.CorruptStreamException;
import polder.cloud.laz.internal.IntegerCodec;
import polder.cloud.laz.internal.RangeCoder;
import polder.cloud.laz.internal.SymbolModel;

/**
 * The first 30 bytes of formats 6 to 10 (item POINT14, versions 3 and 4). Each field has a layer of
 * its own, absent when the field never changes, and each scanner channel has its own models.
 */
final class Point14Codec implements ItemCodec {
  static final int LAYERS = 9;
  private static final int SIZE = 30;
  private static final int CHANNEL_CHANGED = 64;
  private static final int SOURCE_CHANGED = 32;
  private static final int TIME_CHANGED = 16;
  private static final int ANGLE_CHANGED = 8;
  private static final int RETURNS_CHANGED = 4;

  /** The context of each return number (across) and number of returns (down). */
  private static final byte[] RETURN_CONTEXT =
      LazItem.contextTable(
          "0123453445555555",
          "1013333333333333",
          "2124444444433333",
          "3345444444444444",
          "4344544444444444",
          "5344454444444444",
          "3344445444444444",
          "4344444544444444",
          "4344444454444444",
          "5344444445444444",
          "5344444444544444",
          "5334444444455444",
          "5334444444455544",
          "5334444444445554",
          "5334444444444555",
          "5334444444444455");

  private final RangeCoder plane;
  private final @Nullable RangeCoder[] layers;
  private final boolean alwaysReportsChannel;
  private final @Nullable Channel[] channels = new Channel[4];
  private Channel channel;
  private int reportedChannel;

  Point14Codec(@Nullable RangeCoder[] layers, byte[] first, int version) {
    RangeCoder plane = layers[0];
    if (plane == null) {
      throw new CorruptStreamException();
    }
    this.plane = plane;
    this.layers = layers;
    alwaysReportsChannel = version >= 4;
    reportedChannel = channelOf(first, 0);
    channel = new Channel(first, reportedChannel);
    channels[reportedChannel] = channel;
  }

  /** The channel whose models the other items use. Version 3 says 0 unless it has just changed. */
  int reportedChannel() {
    return reportedChannel;
  }

  private static int channelOf(byte[] records, int at) {
    return (records[at + 15] >> 4) & 3;
  }

  @Override
  public void code(byte[] records, int at) {
    int changed = plane.symbol(channel.changesModel(), plane.writing ? changesIn(records, at) : 0);
    boolean switched = (changed & CHANNEL_CHANGED) != 0;
    if (switched) {
      int skipped =
          plane.symbol(channel.switches, (channelOf(records, at) - channel.number - 1) & 3);
      int number = (channel.number + skipped + 1) & 3;
      Channel known = channels[number];
      channel = known == null ? new Channel(channel.last, number) : known;
      channels[number] = channel;
    }
    reportedChannel = switched || alwaysReportsChannel ? channel.number : 0;
    channel.code(records, at, changed);
  }

  private int changesIn(byte[] records, int at) {
    int number = channelOf(records, at);
    Channel known = channels[number];
    byte[] last = (known == null ? channel : known).last;
    int returnStep = (records[at + 14] - last[14]) & 15;
    return (number != channel.number ? CHANNEL_CHANGED : 0)
        | (u16(records, at + 20) != u16(last, 20) ? SOURCE_CHANGED : 0)
        | (i64(records, at + 22) != i64(last, 22) ? TIME_CHANGED : 0)
        | (u16(records, at + 18) != u16(last, 18) ? ANGLE_CHANGED : 0)
        | (u8(records, at + 14) >> 4 != u8(last, 14) >> 4 ? RETURNS_CHANGED : 0)
        | (returnStep <= 1 ? returnStep : returnStep == 15 ? 2 : 3);
  }

  private @Nullable IntegerCodec shorts(int layer, int contexts) {
    RangeCoder coder = layers[layer];
    return coder == null ? null : new IntegerCodec(coder, 16, contexts);
  }

  private final class Channel {
    final int number;
    final byte[] last;
    final SymbolModel switches = new SymbolModel(3);
    private final @Nullable SymbolModel[] changes = new SymbolModel[8];
    private final @Nullable SymbolModel[] returnCounts = new SymbolModel[16];
    private final @Nullable SymbolModel[] returnNumbers = new SymbolModel[16];
    private final SymbolModel returnJumps = new SymbolModel(13);
    private final @Nullable SymbolModel[] classes = new SymbolModel[64];
    private final @Nullable SymbolModel[] flags = new SymbolModel[64];
    private final @Nullable SymbolModel[] userBytes = new SymbolModel[64];
    private final @Nullable IntegerCodec intensities = shorts(4, 4);
    private final @Nullable IntegerCodec angles = shorts(5, 2);
    private final @Nullable IntegerCodec sources = shorts(7, 1);
    private final @Nullable TimeCodec times;
    private final PositionCodec position;
    private final int[] lastIntensity = new int[8];
    private int newTime;

    Channel(byte[] seed, int number) {
      this.number = number;
      last = Arrays.copyOf(seed, SIZE);
      last[15] = (byte) ((last[15] & 0xCF) | (number << 4));
      position = new PositionCodec(plane, layers[1], i32(last, 0), i32(last, 4), i32(last, 8));
      RangeCoder timeLayer = layers[8];
      times = timeLayer == null ? null : new TimeCodec(timeLayer, i64(last, 22), false);
      Arrays.fill(lastIntensity, u16(last, 12));
    }

    SymbolModel changesModel() {
      int returnNumber = last[14] & 15;
      int context = (returnNumber == 1 ? 1 : 0) + (returnNumber >= u8(last, 14) >> 4 ? 2 : 0);
      return SymbolModel.at(changes, context + 4 * newTime, 128);
    }

    void code(byte[] records, int at, int changed) {
      newTime = (changed & TIME_CHANGED) != 0 ? 1 : 0;
      int returnByte = codeReturns(u8(records, at + 14), changed);
      last[14] = (byte) returnByte;
      int returnNumber = returnByte & 15;
      int returns = returnByte >> 4;
      position.code(records, at, 2 * RETURN_CONTEXT[returnByte] + newTime, returnNumber, returns);
      int place = (returnNumber == 1 ? 2 : 0) + (returnNumber >= returns ? 1 : 0);
      codeBytes(records, at, place);
      if (intensities != null) {
        int slot = 2 * place + newTime;
        lastIntensity[slot] = intensities.code(lastIntensity[slot], u16(records, at + 12), place);
        LittleEndian.put16(last, 12, lastIntensity[slot]);
      }
      if (angles != null && (changed & ANGLE_CHANGED) != 0) {
        LittleEndian.put16(last, 18, angles.code(u16(last, 18), u16(records, at + 18), newTime));
      }
      if (sources != null && (changed & SOURCE_CHANGED) != 0) {
        LittleEndian.put16(last, 20, sources.code(u16(last, 20), u16(records, at + 20), 0));
      }
      if (times != null && newTime == 1) {
        LittleEndian.put64(last, 22, times.code(i64(records, at + 22)));
      }
      System.arraycopy(records, at, last, 0, 12);
      System.arraycopy(last, 12, records, at + 12, SIZE - 12);
    }

    private int codeReturns(int actual, int changed) {
      int returns = u8(last, 14) >> 4;
      if ((changed & RETURNS_CHANGED) != 0) {
        returns = plane.symbol(SymbolModel.at(returnCounts, returns, 16), actual >> 4);
      }
      int before = last[14] & 15;
      int returnNumber =
          switch (changed & 3) {
            case 0 -> before;
            case 1 -> before + 1;
            case 2 -> before - 1;
            default ->
                newTime == 1
                    ? plane.symbol(SymbolModel.at(returnNumbers, before, 16), actual & 15)
                    : before + 2 + plane.symbol(returnJumps, (actual - before - 2) & 15);
          };
      return (returns << 4) | (returnNumber & 15);
    }

    private void codeBytes(byte[] records, int at, int place) {
      RangeCoder layer = layers[2];
      if (layer != null) {
        int context = 2 * (last[16] & 31) + (place == 3 ? 1 : 0);
        last[16] = (byte) layer.symbol(SymbolModel.at(classes, context, 256), u8(records, at + 16));
      }
      layer = layers[3];
      if (layer != null) {
        int bits =
            layer.symbol(
                SymbolModel.at(flags, withoutChannel(last[15]), 64),
                withoutChannel(records[at + 15]));
        last[15] = (byte) (((bits & 0x30) << 2) | (number << 4) | (bits & 15));
      }
      layer = layers[6];
      if (layer != null) {
        last[17] =
            (byte)
                layer.symbol(
                    SymbolModel.at(userBytes, u8(last, 17) / 4, 256), u8(records, at + 17));
      }
    }
  }

  private static int withoutChannel(byte flags) {
    return ((flags >> 2) & 0x30) | (flags & 15);
  }
}
