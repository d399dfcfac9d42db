/** Coordinate systems and georeferenced images, on GeoTools. */
@NullMarked
package polder.scenario.geo;

import org.jspecify.annotations.NullMarked;
