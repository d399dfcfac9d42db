/** The shallow-water equations, on the fine ground itself or on coarse cells over it. */
@NullMarked
package polder.flood.internal.solver;

import org.jspecify.annotations.NullMarked;
