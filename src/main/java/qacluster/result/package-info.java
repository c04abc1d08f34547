/** Internal: the result folder, and how one is published whole or not at all. */
@NullMarked
package qacluster.result;

import org.jspecify.annotations.NullMarked;
