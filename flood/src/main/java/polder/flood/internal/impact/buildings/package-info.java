/** Which buildings stand in a scenario: from a register, or estimated from the scan. */
@NullMarked
package polder.flood.internal.impact.buildings;

import org.jspecify.annotations.NullMarked;
