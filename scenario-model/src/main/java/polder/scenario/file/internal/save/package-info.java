/** Saves a project over a file that others may have changed. */
@NullMarked
package polder.scenario.file.internal.save;

import org.jspecify.annotations.NullMarked;
