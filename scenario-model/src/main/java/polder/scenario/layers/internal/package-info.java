/** What the renderer needs to know of a prepared layer. */
@NullMarked
package polder.scenario.layers.internal;

import org.jspecify.annotations.NullMarked;
