/** Each fitted step of the preparation, as a function of a row. */
@NullMarked
package qacluster.prepare;

import org.jspecify.annotations.NullMarked;
