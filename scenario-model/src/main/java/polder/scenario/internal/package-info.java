/** Parts of a project that other packages of Polder need. Nothing here is promised to programs. */
@NullMarked
package polder.scenario.internal;

import org.jspecify.annotations.NullMarked;
