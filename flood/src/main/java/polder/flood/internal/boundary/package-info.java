/**
 * The terms by which water enters and leaves: levels, discharges, rain, infiltration, open edges.
 */
@NullMarked
package polder.flood.internal.boundary;

import org.jspecify.annotations.NullMarked;
