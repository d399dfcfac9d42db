/** Checks the coordinate systems and units of tiles and projects. */
@NullMarked
package polder.app.work.internal.units;

import org.jspecify.annotations.NullMarked;
