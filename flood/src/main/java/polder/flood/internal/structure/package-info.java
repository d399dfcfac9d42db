/** The terms that move water between two places: breaches, culverts and pumps. */
@NullMarked
package polder.flood.internal.structure;

import org.jspecify.annotations.NullMarked;
