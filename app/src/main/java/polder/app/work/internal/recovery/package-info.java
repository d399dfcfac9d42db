/** Keeps the recovery copy of unsaved work up to date. */
@NullMarked
package polder.app.work.internal.recovery;

import org.jspecify.annotations.NullMarked;
