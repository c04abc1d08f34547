/** Internal: paths to files, files to chunks, and bytes to lines, with a fault's file and line. */
@NullMarked
package qacluster.input.files;

import org.jspecify.annotations.NullMarked;
