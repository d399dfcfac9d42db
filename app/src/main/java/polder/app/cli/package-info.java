/** The command line. */
@NullMarked
package polder.app.cli;

import org.jspecify.annotations.NullMarked;
