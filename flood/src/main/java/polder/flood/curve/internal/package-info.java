/** Reads curves of level or discharge from the tables that people and gauges make. */
@NullMarked
package polder.flood.curve.internal;

import org.jspecify.annotations.NullMarked;
