/**
 * Scenario programs: stating them, solving them on working sets, and planning their sample counts.
 */
@NullMarked
package org.levee.internal.scenario;

import org.jspecify.annotations.NullMarked;
