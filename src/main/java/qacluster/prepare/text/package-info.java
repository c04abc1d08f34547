/** Internal: from a text to its words, and from those to counts. */
@NullMarked
package qacluster.prepare.text;

import org.jspecify.annotations.NullMarked;
