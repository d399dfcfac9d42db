/** The open project and its files: opening, saving, recovery, import and export. */
@NullMarked
package polder.app.ui.internal.document;

import org.jspecify.annotations.NullMarked;
