package org.levee.spi;

/**
 * What a system knows of itself on a box of points (x, u).
 *
 * @param next holds f at every point of the box
 * @param slopes hold its derivatives there
 */
public record Enclosure(Box next, Sensitivity.Jacobian slopes) {}
