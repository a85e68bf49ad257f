package org.levee.internal.problem;

import java.util.List;
import org.levee.spi.PropertyFactory;
import org.levee.spi.Settings;

/** What installed plugins add to the keys of a problem file. By default, nothing. */
public interface Extensions {
  /** Those of no plugin. */
  Extensions NONE = new Extensions() {};

  /** Those of a certificate, which must open without the plugin whose key its system has. */
  Extensions SAVED =
      new Extensions() {
        @Override
        public List<SystemSpec.Kind> kinds(Settings section) {
          List<String> keys =
              section.entries().keySet().stream()
                  .filter(key -> !SystemReader.SHARED_KEYS.contains(key))
                  .toList();
          return keys.isEmpty()
                  || SystemSpec.Kind.BUILT_IN.stream().anyMatch(kind -> keys.contains(kind.key()))
              ? List.of()
              : List.of(new SystemSpec.Kind(keys.get(0), keys.subList(1, keys.size())));
        }
      };

  /** Returns the further forms that a {@code system} section may have. */
  default List<SystemSpec.Kind> kinds(Settings section) {
    return List.of();
  }

  /** Returns the plugin that {@code property.plugin} names. */
  default PropertyFactory property(Settings name) {
    throw name.error("no plugin can be used here", "Give the regions themselves.");
  }
}
