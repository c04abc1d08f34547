/** Internal: one reader for each format. All but UCI give a table of named cells. */
@NullMarked
package qacluster.input.formats;

import org.jspecify.annotations.NullMarked;
