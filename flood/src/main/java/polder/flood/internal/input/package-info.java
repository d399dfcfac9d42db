/** Reads the maps that a flood starts from onto its grid. */
@NullMarked
package polder.flood.internal.input;

import org.jspecify.annotations.NullMarked;
