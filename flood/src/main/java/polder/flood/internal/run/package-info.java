/** Sets up the water and the terms that an event and a scenario call for, and runs them. */
@NullMarked
package polder.flood.internal.run;

import org.jspecify.annotations.NullMarked;
