/**
 * The report: one HTML file, with its figures in SVG. It draws in floating point, and proves
 * nothing.
 */
@NullMarked
package org.levee.internal.report;

import org.jspecify.annotations.NullMarked;
