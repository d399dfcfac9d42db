/** What a flood does to buildings, zones and routes. */
@NullMarked
package polder.flood.internal.impact;

import org.jspecify.annotations.NullMarked;
