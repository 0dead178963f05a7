/** Cases as other tools read them, one class for each format, and the folder they are saved in. */
@NullMarked
package io.sqltcg.export;

import org.jspecify.annotations.NullMarked;
