/**
 * Layers made ready for look-up: triangulated, sorted into quadtrees, and laid out in arrays that
 * the GPU and the CPU both walk. Positions here are in metres.
 */
@NullMarked
package polder.scenario.layers;

import org.jspecify.annotations.NullMarked;
