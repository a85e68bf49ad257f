package org.levee.internal.ellipsoids;

import org.levee.internal.ellipsoid.Slopes;

/** Tells how f behaves on a box about a point. */
interface SlopeSource {
  /** Returns f's value at a point, and its slopes within some distance of it along each axis. */
  Slopes slopes(double[] point, double[] radii);
}
