/** The options, arguments and console that commands share. */
@NullMarked
package polder.app.cli.internal;

import org.jspecify.annotations.NullMarked;
