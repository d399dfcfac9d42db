/** Project files, and the ways of reading and writing that other formats share with them. */
@NullMarked
package polder.scenario.file;

import org.jspecify.annotations.NullMarked;
