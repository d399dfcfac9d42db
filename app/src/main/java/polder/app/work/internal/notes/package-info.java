/** Sentences that tell the user what a result assumes, or what went wrong. */
@NullMarked
package polder.app.work.internal.notes;

import org.jspecify.annotations.NullMarked;
