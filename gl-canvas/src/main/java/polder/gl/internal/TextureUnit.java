package polder.gl.internal;

import static org.lwjgl.opengl.GL13C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL13C.glActiveTexture;

/** The texture units. Each holds one thing throughout, under the same name in every shader. */
public enum TextureUnit {
  STORED("storedPoints", 0),
  READY("readyPoints", 1),
  JOBS("jobs", 2),
  SHEETS("sheets", 3),
  DRAWN("drawn", 4),
  FILLED("filled", 5),
  YEARS("validYears", 6),
  WATER("waterLevels", 7),
  SHADOW("shadowMap", 8),
  CAPS("caps", 9),
  LOOSE("loosePoints", 10),
  LOOSE_DETAILS("looseDetails", 11),
  FILLED_COLOURS("filledColours", 12),
  CELL_HEADS("cellHeads", 13);

  public final String uniform;
  public final int unit;

  TextureUnit(String uniform, int unit) {
    this.uniform = uniform;
    this.unit = unit;
  }

  void activate() {
    glActiveTexture(GL_TEXTURE0 + unit);
  }
}
