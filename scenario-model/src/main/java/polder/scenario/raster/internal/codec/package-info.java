/** Decodes the samples in a TIFF's strips and tiles. */
@NullMarked
package polder.scenario.raster.internal.codec;

import org.jspecify.annotations.NullMarked;
