/** Projects, scenarios and layers as immutable values, and their history. */
@NullMarked
package polder.scenario;

import org.jspecify.annotations.NullMarked;
