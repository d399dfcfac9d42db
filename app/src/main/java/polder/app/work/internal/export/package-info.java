/** Writers of exported clouds and tables. */
@NullMarked
package polder.app.work.internal.export;

import org.jspecify.annotations.NullMarked;
