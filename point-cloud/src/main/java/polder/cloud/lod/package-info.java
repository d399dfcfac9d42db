/**
 * Cameras, and the choice of which points to draw for one. Positions here are in metres: the
 * cloud's coordinates times the length of their unit.
 */
@NullMarked
package polder.cloud.lod;

import org.jspecify.annotations.NullMarked;
