/**
 * The demo: a generated landscape in the manner of Zeeland, and example scenarios on it. Positions
 * here are metres east and north of its south-west corner.
 */
@NullMarked
package polder.demo;

import org.jspecify.annotations.NullMarked;
