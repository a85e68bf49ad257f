package org.levee.internal.search.template;

/** A scaled state, and how far its next state may be from the model's along each axis. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
public record TestPoint(double[] state, double[] uncertainty) {}
