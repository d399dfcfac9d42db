/** How coordinate systems are recognised and joined. Not for use outside Polder. */
@NullMarked
package polder.scenario.geo.internal;

import org.jspecify.annotations.NullMarked;
