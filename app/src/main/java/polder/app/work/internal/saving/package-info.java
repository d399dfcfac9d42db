/** Saves projects, with the images that they refer to. */
@NullMarked
package polder.app.work.internal.saving;

import org.jspecify.annotations.NullMarked;
