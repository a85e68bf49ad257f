package org.levee.spi;

/**
 * Something that users choose by name. Implementations are found by {@link
 * java.util.ServiceLoader}, so they need a public constructor without arguments, and are safe to
 * share between threads.
 */
public interface Plugin {
  /** Returns the name used in problem files and options: lower case, with hyphens. */
  String name();

  /** Returns one line for the list of installed plugins. */
  String description();

  /** Returns whether to use this one when the user names none. The first found wins. */
  default boolean isDefault() {
    return false;
  }
}
