/** Flood inputs and maps that the window and the command line share. */
@NullMarked
package polder.app.work.internal.flood;

import org.jspecify.annotations.NullMarked;
