/** Saving a project that others write too. No part of the public interface. */
@NullMarked
package polder.scenario.file.internal;

import org.jspecify.annotations.NullMarked;
