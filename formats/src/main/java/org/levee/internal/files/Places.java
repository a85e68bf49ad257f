package org.levee.internal.files;

/** Names the places of mistakes. */
final class Places {
  private Places() {}

  /** Returns {@code file:line}, which editors and terminals can follow. */
  static String at(String file, int line) {
    return file + ":" + line;
  }

  /** Returns a file and line, followed by a path of keys unless that is empty. */
  static String at(String file, int line, String keys) {
    return at(file, line) + (keys.isEmpty() ? "" : ": " + keys);
  }

  static String child(String keys, String key) {
    return keys.isEmpty() ? key : keys + "." + key;
  }
}
