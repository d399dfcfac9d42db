/** The GeoTIFF and ASCII grid formats, read as GDAL reads them. Not for use outside Polder. */
@NullMarked
package polder.scenario.raster.internal;

import org.jspecify.annotations.NullMarked;
