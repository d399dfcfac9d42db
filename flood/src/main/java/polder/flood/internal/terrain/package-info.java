/** The fine edited ground as water meets it, and its division into storage cells. */
@NullMarked
package polder.flood.internal.terrain;

import org.jspecify.annotations.NullMarked;
