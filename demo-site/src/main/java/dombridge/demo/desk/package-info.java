/** A help desk, built on views. {@link dombridge.demo.desk.HelpDesk} has its routes. */
@NullMarked
package dombridge.demo.desk;

import org.jspecify.annotations.NullMarked;
