/** The options and the output of the flood command. */
@NullMarked
package polder.app.cli.internal.flood;

import org.jspecify.annotations.NullMarked;
