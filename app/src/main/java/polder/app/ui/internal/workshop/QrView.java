package polder.app.ui.internal.workshop;

import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import polder.app.work.Texts;
import polder.workshop.QrCode;

/**
 * A link as a QR code, in whole pixels so that a camera reads it; not there while the link is
 * empty.
 */
public final class QrView extends Canvas {
  QrView(ObservableValue<String> link, ObservableValue<Number> mostPixels) {
    Runnable paint = () -> paint(link.getValue(), mostPixels.getValue().doubleValue());
    Stream.<ObservableValue<?>>of(link, mostPixels)
        .forEach(input -> input.addListener((value, before, now) -> paint.run()));
    managedProperty().bind(visibleProperty());
    setAccessibleText(Texts.get("workshop.join"));
    paint.run();
  }

  private void paint(String link, double mostPixels) {
    setVisible(!link.isEmpty());
    boolean[][] squares = link.isEmpty() ? new boolean[1][1] : QrCode.of(link);
    double side = Math.max(2, Math.floor(mostPixels / squares.length));
    setWidth(side * squares.length);
    setHeight(side * squares.length);
    GraphicsContext graphics = getGraphicsContext2D();
    graphics.setFill(Color.WHITE);
    graphics.fillRect(0, 0, getWidth(), getHeight());
    graphics.setFill(Color.BLACK);
    for (int row = 0; row < squares.length; row++) {
      for (int column = 0; column < squares.length; column++) {
        if (squares[row][column]) {
          graphics.fillRect(column * side, row * side, side, side);
        }
      }
    }
  }
}
