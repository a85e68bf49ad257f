package org.levee.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.levee.internal.problem.StateSet;
import org.levee.spi.Box;

/** The initial and unsafe sets as a projection onto a plane of states can truthfully show them. */
record ProjectedSets(Scene scene) {
  // Twelve panels fill a printed page.
  private static final int MOST_PLANES = 12;

  /** Returns some planes, and then one for each unsafe region that none of them shows. */
  List<Slice> planes(List<Slice> first) {
    List<Slice> planes = new ArrayList<>(first);
    for (StateSet set : scene.unsafe()) {
      List<Integer> states = limited(set);
      if (states.size() > 1
          && planes.size() < MOST_PLANES
          && planes.stream().noneMatch(plane -> spans(states, plane))) {
        planes.add(new Slice(states.get(0), states.get(1), Box.point(scene.anchor())));
      }
    }
    return planes;
  }

  /** Returns whether some unsafe region depends on a state. */
  boolean matters(int state) {
    return scene.unsafe().stream().anyMatch(set -> limited(set).contains(state));
  }

  /** Returns whether some unsafe region depends on more states than a plane has. */
  boolean hasUnsafeBeyondPlanes() {
    return scene.unsafe().stream().anyMatch(set -> limited(set).size() > 2);
  }

  /** Returns whether some unsafe region is in none of some planes. */
  boolean omitsUnsafe(List<Slice> planes) {
    return scene.unsafe().stream()
        .map(this::limited)
        .anyMatch(states -> states.size() > 1 && planes.stream().noneMatch(p -> spans(states, p)));
  }

  void drawInitial(Slice plane, Panel panel) {
    List<StateSet> exact = new ArrayList<>();
    for (StateSet set : scene.initial()) {
      if (IntStream.range(0, scene.states()).allMatch(i -> plane.moves(i) || !reads(set, i))) {
        exact.add(set);
      } else {
        panel.draw(plane.shadow(set.box(), panel), Style.INITIAL_EDGE, "box round X₀");
      }
    }
    Scene.draw(spread(exact, plane), plane, panel, Style.INITIAL, "initial set X₀");
  }

  /** Hatches what is unsafe whatever the other states are, and outlines the rest. */
  void drawForbidden(Slice plane, Panel panel) {
    List<StateSet> exact = new ArrayList<>();
    for (StateSet set : scene.unsafe()) {
      List<Integer> states = limited(set);
      if (states.stream().allMatch(plane::moves)) {
        exact.add(set);
      } else if (spans(states, plane)) {
        panel.draw(plane.shadow(set.box(), panel), Style.UNSAFE_BOX, "box round a part of Xᵤ");
      }
    }
    Scene.draw(spread(exact, plane), plane, panel, Style.UNSAFE, "unsafe set Xᵤ");
    scene.drawBeyond(plane, panel);
  }

  /** Frees the states that a plane does not show, after which a slice is the projection. */
  private List<StateSet> spread(List<StateSet> sets, Slice plane) {
    return sets.stream()
        .map(
            set ->
                new StateSet(
                    Box.of(
                        scene.states(),
                        i -> (plane.moves(i) ? set.box() : plane.through()).side(i)),
                    set.conditions()))
        .toList();
  }

  /** Returns the states on which it depends whether a point of X is in a set. */
  private List<Integer> limited(StateSet set) {
    Box all = scene.problem().stateBox();
    return IntStream.range(0, scene.states())
        .filter(i -> !set.box().side(i).contains(all.side(i)) || reads(set, i))
        .boxed()
        .toList();
  }

  private boolean reads(StateSet set, int state) {
    return new CurvedSets(scene.problem().stateBox()).reads(set, state);
  }

  private static boolean spans(List<Integer> states, Slice plane) {
    return states.contains(plane.across()) && states.contains(plane.up());
  }
}
