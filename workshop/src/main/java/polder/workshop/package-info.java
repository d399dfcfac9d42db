/** The workshop's web server, and the page that it gives to the phones of participants. */
@NullMarked
package polder.workshop;

import org.jspecify.annotations.NullMarked;
