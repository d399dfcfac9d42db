/** Internet shortcuts, which stand for files on the web. */
@NullMarked
package polder.cloud.internal;

import org.jspecify.annotations.NullMarked;
