/**
 * Still and flowing floods on a scenario's edited ground, and what they do. Positions, levels and
 * times are in metres and seconds.
 */
@NullMarked
package polder.flood;

import org.jspecify.annotations.NullMarked;
