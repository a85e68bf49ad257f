package org.levee.internal.search.template;

/**
 * A point at which the search imposes its conditions.
 *
 * @param state scaled
 * @param uncertainty how far its next state may be from the model's along each axis
 * @param unknown the disturbances, the sensor's errors and any large noise, each scaled to [−1, 1]
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
public record TestPoint(double[] state, double[] uncertainty, double[] unknown) {}
