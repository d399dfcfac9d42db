/** Clouds that are not LAS: XYZ and CSV text, and GADGET-2 snapshots. */
@NullMarked
package polder.cloud.foreign;

import org.jspecify.annotations.NullMarked;
