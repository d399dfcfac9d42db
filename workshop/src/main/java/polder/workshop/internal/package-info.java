/**
 * What the workshop shares with the rest of Polder, and that is no part of the public interface.
 */
@NullMarked
package polder.workshop.internal;

import org.jspecify.annotations.NullMarked;
