package polder.workshop;

import com.google.zxing.WriterException;

/** Encodes a link for a phone's camera. */
public final class QrCode {
  private QrCode() {}

  /** Row by row, whether each square is dark, with the quiet zone around them. */
  public static boolean[][] of(String link) {
    try {
      var squares =
          new com.google.zxing.qrcode.QRCodeWriter()
              .encode(link, com.google.zxing.BarcodeFormat.QR_CODE, 0, 0);
      boolean[][] rows = new boolean[squares.getHeight()][squares.getWidth()];
      for (int row = 0; row < rows.length; row++) {
        for (int column = 0; column < rows.length; column++) {
          rows[row][column] = squares.get(column, row);
        }
      }
      return rows;
    } catch (WriterException e) {
      throw new IllegalArgumentException("the link is too long for a QR code", e);
    }
  }
}
