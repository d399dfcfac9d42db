/** Bare earth from a scan. Positions here are in metres. */
@NullMarked
package polder.flood.ground;

import org.jspecify.annotations.NullMarked;
