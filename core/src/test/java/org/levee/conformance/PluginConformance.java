package org.levee.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.levee.spi.Plugin;

/**
 * What every plugin must do. Extend the suite for your kind of plugin, and return yours from {@link
 * #plugin()}.
 *
 * @param <P> the kind of plugin
 */
public abstract class PluginConformance<P extends Plugin> {
  private final Class<P> kind;

  PluginConformance(Class<P> kind) {
    this.kind = kind;
  }

  /** Returns the plugin under test. */
  protected abstract P plugin();

  @Test
  void hasANameThatUsersCanType() {
    assertThat(plugin().name()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
  }

  @Test
  void describesItselfInOneLine() {
    assertThat(plugin().description()).isNotBlank().hasLineCount(1);
  }

  @Test
  void isFoundByTheServiceLoader() {
    assertThat(ServiceLoader.load(kind))
        .as("the classes in META-INF/services/%s", kind.getName())
        .filteredOn(found -> found.name().equals(plugin().name()))
        .singleElement()
        .isInstanceOf(plugin().getClass());
  }
}
